// Runs in Node, in a scratch copy of a workspace: node diagnose.cjs TSCONFIG ANSWER_FILE.
// It compiles as the workspace's ngc does, but writes no output and goes through every phase:
// ngc stops at the first phase with an error, so one old type error would hide all templates.
'use strict';

const fs = require('fs');
const path = require('path');
const { createRequire } = require('module');
const { pathToFileURL } = require('url');

const ERROR = 1;
const UNEXPECTED = 500;
const NO_INPUTS = [18002, 18003];
const ANGULAR_CODES = '-99';

/** @param {string} file */
function inWorkspace(file) {
  return path.relative(process.cwd(), file).split(path.sep).join('/');
}

/**
 * An error without a code means that the compiler could not do its work.
 *
 * @param {any} diagnostic
 * @param {boolean} fatal
 */
function describe(diagnostic, fatal) {
  const { file, start = 0, length = 0, messageText } = diagnostic;
  const number = String(diagnostic.code);
  const code = number.startsWith(ANGULAR_CODES) ? 'NG' + number.slice(3) : 'TS' + number;
  const text = file ? file.text : '';
  const lineEnd = text.indexOf('\n', start);
  return {
    // A template that is not a plain string is named "a.ts (A template)".
    file: file ? inWorkspace(file.fileName.replace(/ \(\S+ template\)$/, '')) : '',
    start,
    end: start + length,
    code: fatal || diagnostic.code === UNEXPECTED ? undefined : code,
    message: String(messageText.messageText || messageText).split('\n')[0],
    source: text.slice(start, start + Math.min(length, 200)),
    line: text.slice(text.lastIndexOf('\n', start) + 1, lineEnd < 0 ? undefined : lineEnd).trim(),
  };
}

/** @param {any} program */
function everyPhase(program) {
  const found = [
    ...program.getTsOptionDiagnostics(),
    ...program.getNgOptionDiagnostics(),
    ...program.getTsSyntacticDiagnostics(),
    ...program.getTsSemanticDiagnostics(),
    ...program.getNgStructuralDiagnostics(),
    ...program.getNgSemanticDiagnostics(),
  ];
  // Emitting reports faults in declarations, but only code without errors is emitted.
  const typescript = program.getTsProgram();
  const blocked = found.some((diagnostic) => diagnostic.category === ERROR);
  return blocked && typescript.getCompilerOptions().declaration
    ? [...found, ...typescript.getDeclarationDiagnostics()]
    : found;
}

/** @param {string} tsconfig */
async function diagnose(tsconfig) {
  const entry = createRequire(path.resolve('package.json')).resolve('@angular/compiler-cli');
  const loaded = await import(pathToFileURL(entry).href);
  const ng = loaded.performCompilation ? loaded : loaded.default;
  const { rootNames, options, errors, emitFlags } = ng.readConfiguration(path.resolve(tsconfig));
  const unusable = errors.filter((/** @type {any} */ error) => !NO_INPUTS.includes(error.code));
  if (unusable.length > 0 || rootNames.length === 0) {
    return { inputs: [], errors: unusable.map((/** @type {any} */ it) => describe(it, true)) };
  }

  const inputs = new Set();
  const host = ng.createCompilerHost({ options });
  for (const method of ['readFile', 'getSourceFile']) {
    const read = host[method].bind(host);
    host[method] = (/** @type {string} */ file, /** @type {any[]} */ ...rest) => {
      inputs.add(inWorkspace(fs.existsSync(file) ? fs.realpathSync(file) : file));
      return read(file, ...rest);
    };
  }
  host.writeFile = () => {};
  const { diagnostics } = ng.performCompilation({
    rootNames,
    options,
    host,
    emitFlags,
    gatherDiagnostics: everyPhase,
  });
  return {
    inputs: [...inputs].filter((file) => !file.startsWith('../')),
    errors: diagnostics
      .filter((/** @type {any} */ it) => it.category === ERROR)
      .map((/** @type {any} */ it) => describe(it, false)),
  };
}

diagnose(process.argv[2]).then(
  (answer) => fs.writeFileSync(process.argv[3], JSON.stringify(answer)),
  (fault) => {
    console.error(String(fault));
    process.exitCode = 1;
  },
);
