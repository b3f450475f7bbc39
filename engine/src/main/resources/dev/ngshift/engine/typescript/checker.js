// Runs in GraalJS. Builds TypeScript's program on files that Java hands over, and asks its checker
// which declarations a member access means.

/**
 * @typedef {object} Files Paths are absolute, with forward slashes.
 * @property {(path: string) => string | null} read
 * @property {(path: string) => boolean} isFile
 * @property {(path: string) => boolean} isFolder
 * @property {(path: string) => string} realPath
 */

/**
 * @param {typeof import('typescript')} ts
 * @param {Files} files
 * @param {string} libraryFolder where `files` serves TypeScript's own declarations
 */
// eslint-disable-next-line no-unused-vars -- Java looks this function up by name.
function createChecker(ts, files, libraryFolder) {
  'use strict';
  /** @type {Map<string, import('typescript').SourceFile | undefined>} */
  const parsed = new Map();
  /** @type {import('typescript').Program | undefined} */
  let program;

  /** @param {string} folder */
  function hostIn(folder) {
    /** @type {import('typescript').CompilerHost} */
    const host = {
      getSourceFile(path, options) {
        if (!parsed.has(path)) {
          const text = files.read(path);
          parsed.set(path, text === null ? undefined : ts.createSourceFile(path, text, options));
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
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    return host;
  }

  /**
   * @param {import('typescript').Node} node
   * @param {number} end
   * @returns {import('typescript').Node} the innermost node that holds the character before `end`
   */
  function nodeEndingAt(node, end) {
    const child = ts.forEachChild(node, (it) => (it.pos < end && end <= it.end ? it : undefined));
    return child ? nodeEndingAt(child, end) : node;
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
     * @param {string} roots paths, one a line
     */
    open(folder, optionsJson, roots) {
      const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(optionsJson), folder);
      program = ts.createProgram(roots.split('\n'), options, hostIn(folder));
    },

    /** @param {string} path */
    has(path) {
      return program?.getSourceFile(path) !== undefined;
    },

    /**
     * @param {string} path
     * @param {number} end where the member's name ends
     * @returns {string} a line for each declaration; none if the receiver is `any`
     */
    targets(path, end) {
      const file = program?.getSourceFile(path);
      if (!program || !file) return '';
      const checker = program.getTypeChecker();
      const declarations = checker.getSymbolAtLocation(nodeEndingAt(file, end))?.declarations ?? [];
      return declarations
        .filter((it) => !ts.isIndexSignatureDeclaration(it) && it.parent)
        .map(describe)
        .join('\n');
    },
  };
}
