// Compiles many small workspaces with Angular's compiler. Those with the same options share one run of it.
import { join, relative } from 'node:path';
import { hostOf, MEMORY } from './host.mjs';
import { home, loadModule, ts } from './toolchain.mjs';

const { NgtscProgram, VERSION } = await loadModule('@angular/compiler-cli');

export const INSTALLED_MAJOR = Number(VERSION.major);

/** @typedef {Record<string, string>} Files texts by relative path */
/** @typedef {{file: string, line: number, code: string, message: string}} CompileError */
/** @typedef {{errors: CompileError[], scripts: Files}} Compiled */
/** @typedef {{root: string, files: Files, result: Compiled}} Unit */
/** @typedef {import('typescript').CompilerOptions} Options */

/** Enough to spread the cost of a run, and few enough to keep its memory small. */
const MOST_IN_A_RUN = 250;

/** @type {Options} */
const FIXED = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  types: ['jasmine'],
  typeRoots: [join(home, 'node_modules/@types')],
  experimentalDecorators: true,
  skipLibCheck: true,
};

/**
 * Each workspace is compiled by its `tsconfig.json`, with all its TypeScript files. The Angular version in its
 * `package.json` decides the defaults: whether a class is standalone, and whether host bindings are checked.
 * @param {Files[]} workspaces
 * @param {{emit?: boolean}} [wanted]
 * @returns {Compiled[]}
 */
export function compile(workspaces, { emit = false } = {}) {
  /** @type {Unit[]} */
  const units = workspaces.map((files, i) => ({
    root: join(MEMORY, `${i}`),
    files,
    result: { errors: [], scripts: {} },
  }));
  /** @type {Map<string, Unit[]>} */
  const groups = new Map();
  for (const unit of units) {
    const key = JSON.stringify(Object.fromEntries(Object.entries(optionsOf(unit)).sort()));
    groups.set(key, [...(groups.get(key) ?? []), unit]);
  }
  for (const [key, group] of groups) {
    for (let at = 0; at < group.length; at += MOST_IN_A_RUN) {
      runOrHalve(group.slice(at, at + MOST_IN_A_RUN), JSON.parse(key), emit);
    }
  }
  return units.map((unit) => unit.result);
}

/** @param {Files} files */
export const angularMajor = (files) =>
  Number(/"@angular\/core":\s*"\D*(\d+)/.exec(files['package.json'] ?? '')?.[1] ?? INSTALLED_MAJOR);

/** @param {CompileError} error */
export const describeError = ({ file, line, code, message }) => `${file}:${line} ${code} ${message}`;

/**
 * @param {Unit} unit
 * @returns {Options}
 */
function optionsOf({ root, files }) {
  const readFile = (/** @type {string} */ path) => files[relative(root, path)];
  const { config } = ts.parseConfigFileTextToJson('tsconfig.json', files['tsconfig.json'] ?? '{}');
  const { options } = ts.parseJsonConfigFileContent(
    config,
    {
      readFile,
      fileExists: (path) => readFile(path) !== undefined,
      readDirectory: () => [],
      useCaseSensitiveFileNames: true,
    },
    root,
  );
  const major = angularMajor(files);
  return {
    useDefineForClassFields: (options.target ?? ts.ScriptTarget.ES5) >= ts.ScriptTarget.ES2022,
    typeCheckHostBindings: major >= 21,
    ...options,
    ...config.angularCompilerOptions,
    ...FIXED,
    ...(major < 19 && { _angularCoreVersion: '18.2.0' }),
  };
}

/**
 * A workspace that crashes the compiler must not take the others with it.
 * @param {Unit[]} units
 * @param {Options} options
 * @param {boolean} emit
 */
function runOrHalve(units, options, emit) {
  try {
    run(units, options, emit);
  } catch (crash) {
    units.forEach((unit) => (unit.result = { errors: [], scripts: {} }));
    if (units.length === 1) {
      units[0].result.errors.push({ file: '', line: 0, code: 'crash', message: String(crash) });
    } else {
      runOrHalve(units.slice(0, units.length >> 1), options, emit);
      runOrHalve(units.slice(units.length >> 1), options, emit);
    }
  }
}

/**
 * @param {Unit[]} units
 * @param {Options} options
 * @param {boolean} emit
 */
function run(units, options, emit) {
  const files = new Map(
    units.flatMap((unit) => Object.entries(unit.files).map(([path, text]) => [join(unit.root, path), text])),
  );
  const roots = [...files.keys()].filter(
    (path) => path.endsWith('.ts') && !relative(MEMORY, path).includes('node_modules'),
  );
  /** @param {string} path */
  const locate = (path) => {
    const unit = units.find(({ root }) => path.startsWith(`${root}/`));
    if (!unit) throw new Error(`${path} belongs to no workspace`);
    return { result: unit.result, file: relative(unit.root, path) };
  };
  const host = hostOf(files, options);
  host.writeFile = (path, text) => {
    const { result, file } = locate(path);
    result.scripts[file] = text;
  };
  const program = new NgtscProgram(roots, options, host);
  // Angular's own driver stops at the first phase with an error, which would hide those of the other workspaces.
  /** @type {import('typescript').Diagnostic[]} */
  const diagnostics = [
    ...program.getTsSyntacticDiagnostics(),
    ...program.getTsSemanticDiagnostics(),
    ...program.getNgSemanticDiagnostics(),
  ];
  for (const { category, code, file: source, start, messageText } of diagnostics) {
    if (category !== ts.DiagnosticCategory.Error) continue;
    const message = ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\s+/g, ' ');
    if (!source) throw new Error(message);
    const { result, file } = locate(source.fileName);
    const line = source.getLineAndCharacterOfPosition(start ?? 0).line + 1;
    result.errors.push({ file, line, code: `TS${code}`.replace('TS-99', 'NG'), message });
  }
  if (emit) program.emit();
}
