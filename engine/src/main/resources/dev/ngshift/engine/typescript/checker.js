// Runs in GraalJS. Asks TypeScript's checker which declarations a member access means. A program
// would read all that its files import, so this one holds only the globals. A module, or a global of
// the browser, is read when the checker first looks for it.

/**
 * @typedef {object} Internals What the pinned release of TypeScript exports without declaring it.
 * @property {(file: import('typescript').SourceFile, options: import('typescript').CompilerOptions) => void} bindSourceFile
 * @property {(options: import('typescript').CompilerOptions) => (file: import('typescript').SourceFile) => void} getSetExternalModuleIndicator
 * @property {(file: import('typescript').SourceFile, offset: number) => import('typescript').Node} getTokenAtPosition
 */

/**
 * @typedef {object} Files Paths are absolute, with forward slashes.
 * @property {(path: string) => string | null} read
 * @property {(name: string) => string | null} browserGlobal its declarations, which `read` leaves out of lib.dom.d.ts
 * @property {(path: string) => boolean} isFile
 * @property {(path: string) => boolean} isFolder
 * @property {(path: string) => string} realPath
 */

/**
 * @param {typeof import('typescript') & Internals} ts
 * @param {Files} files
 * @param {string} libraryFolder where `files` serves TypeScript's own declarations
 */
// eslint-disable-next-line no-unused-vars -- Java looks this function up by name.
function createChecker(ts, files, libraryFolder) {
  'use strict';
  /** @type {Map<string, import('typescript').SourceFile | undefined>} */
  const parsed = new Map();

  /** @param {string} folder */
  function hostIn(folder) {
    /** @type {import('typescript').CompilerHost} */
    const host = {
      getSourceFile(path, options) {
        if (!parsed.has(path)) {
          const text = files.read(path);
          const file = text === null ? undefined : ts.createSourceFile(path, text, options);
          parsed.set(path, file && Object.assign(file, { path, resolvedPath: path, originalFileName: path }));
        }
        return parsed.get(path);
      },
      getDefaultLibFileName: (options) => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
      getDefaultLibLocation: () => libraryFolder,
      getCurrentDirectory: () => folder,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile() {},
      fileExists: (path) => files.isFile(path),
      directoryExists: (path) => files.isFolder(path),
      readFile: (path) => files.read(path) ?? undefined,
      realpath: (path) => files.realPath(path),
      resolveModuleNameLiterals: (names) => names.map(() => ({ resolvedModule: undefined })),
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    return host;
  }

  /**
   * @param {string} folder
   * @param {import('typescript').CompilerOptions} options
   * @param {string[]} globals
   */
  function programOnDemand(folder, options, globals) {
    const host = hostIn(folder);
    const resolutions = ts.createModuleResolutionCache(folder, host.getCanonicalFileName, options);
    const parsing = {
      languageVersion: ts.ScriptTarget.ES2022,
      setExternalModuleIndicator: ts.getSetExternalModuleIndicator(options),
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    // Without a root, a program would leave out the language's own declarations too.
    const start = `${libraryFolder}/empty.d.ts`;
    parsed.set(start, ts.createSourceFile(start, '', parsing));
    return Object.assign(ts.createProgram([start, ...globals], options, host), {
      /** @param {string} path */
      getSourceFile(path) {
        const file = /\.[cm]?tsx?$/.test(path) ? host.getSourceFile(path, parsing) : undefined;
        if (file) ts.bindSourceFile(file, options);
        return file;
      },
      /**
       * @param {import('typescript').SourceFile} from
       * @param {string} name
       * @param {import('typescript').ResolutionMode} mode
       */
      getResolvedModule: (from, name, mode) =>
        ts.resolveModuleName(name, from.fileName, options, host, resolutions, undefined, mode),
    });
  }

  /**
   * @param {import('typescript').Node} node a file, or a statement of one
   * @returns {string[]} the names of the interfaces and namespaces that it declares, which merge with others
   */
  function mergingNames(node) {
    if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node.statements.flatMap(mergingNames);
    if (ts.isModuleDeclaration(node)) return [node.name.text, ...(node.body ? mergingNames(node.body) : [])];
    return ts.isInterfaceDeclaration(node) ? [node.name.text] : [];
  }

  /** @param {import('typescript').Program} program */
  function checkerOf(program) {
    const path = `${libraryFolder}/lib.dom.d.ts`;
    const others = program.getSourceFiles();
    if (!others.some((file) => file.fileName === path)) return program.getTypeChecker();

    /** @param {string} text */
    function bound(text) {
      const file = ts.createSourceFile(path, text, ts.ScriptTarget.ES2022);
      ts.bindSourceFile(file, program.getCompilerOptions());
      return Object.assign(file, { moduleAugmentations: [] });
    }

    // Declarations merge only while a checker starts.
    const early = new Set(others.flatMap(mergingNames));
    const all = [bound([...early].map((name) => files.browserGlobal(name) ?? '').join('')), ...others];
    const checker = Object.assign(program, { getSourceFiles: () => all }).getTypeChecker();

    const globals = checker.resolveName('globalThis', undefined, ts.SymbolFlags.Namespace, false)?.exports ?? new Map();
    const known = globals.get.bind(globals);
    globals.get = (/** @type {string} */ name) => {
      const text = globals.has(name) ? null : files.browserGlobal(name);
      if (text !== null) globals.set(name, Reflect.get(bound(text), 'locals').get(name));
      return known(name);
    };
    return checker;
  }

  /** @param {import('typescript').Declaration} declaration */
  function describe(declaration) {
    const owner = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
    const named = ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner);
    const sort = ts.isClassLike(owner) ? 'class' : ts.isObjectLiteralExpression(owner) ? 'object' : 'type';
    return [declaration.getSourceFile().fileName, sort, named ? (owner.name?.text ?? '') : ''].join('\t');
  }

  return {
    /**
     * @param {string} folder
     * @param {string} optionsJson the `compilerOptions` of a tsconfig
     * @param {string} globals the paths of the files that declare something global, one a line
     * @returns {(path: string, end: number) => string} for the member whose name ends there, a line
     *   for each declaration; none if the receiver is `any`
     */
    open(folder, optionsJson, globals) {
      const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(optionsJson), folder);
      const program = programOnDemand(folder, options, globals.split('\n').filter(Boolean));
      const checker = checkerOf(program);
      return (path, end) => {
        const file = program.getSourceFile(path);
        const member = file && checker.getSymbolAtLocation(ts.getTokenAtPosition(file, end - 1));
        return (member?.declarations ?? [])
          .filter((it) => !ts.isIndexSignatureDeclaration(it) && it.parent)
          .map(describe)
          .join('\n');
      };
    },
  };
}
