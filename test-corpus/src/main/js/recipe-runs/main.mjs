// Compiles the inputs and outputs of the recipes' tests, with the packages of the current folder.
// Usage: main.mjs RUN_LOG [--inputs]. It fails if an input compiles and its output does not; `--inputs` also lists the
// errors of the inputs that do not compile.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { angularMajor, compile, describeError, INSTALLED_MAJOR } from '../compiler/compile.mjs';
import { home } from '../compiler/toolchain.mjs';
import { Completion } from './completion.mjs';

/** @import { CompileError, Files } from '../compiler/compile.mjs' */

/** One supplied name can bring the next to light. */
const COMPLETION_ROUNDS = 4;

/**
 * Tests stub Angular's own packages, and here the real ones are at hand.
 * @param {Files} files
 */
function withoutStubs(files) {
  const isStub = (/** @type {string} */ path) => {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path);
    return folder && existsSync(join(home, folder[0]));
  };
  return Object.fromEntries(Object.entries(files).filter(([path]) => !isStub(path)));
}

/** @type {{test: string, before: Files, after: Files}[]} */
const logged = [...new Set(readFileSync(process.argv[2], 'utf8').split('\n'))]
  .filter(Boolean)
  .map((line) => JSON.parse(line));
const runs = logged
  .filter(({ before }) => angularMajor(before) <= INSTALLED_MAJOR)
  .map(({ test, before, after }) => ({
    test,
    before: withoutStubs(before),
    after: withoutStubs(after),
    completion: new Completion(),
    inputErrors: /** @type {CompileError[]} */ ([]),
  }));

for (let open = runs, round = 0; open.length && round < COMPLETION_ROUNDS; round++) {
  const results = compile(open.map((run) => run.completion.apply(run.before)));
  open.forEach((run, i) => (run.inputErrors = results[i].errors));
  open = open.filter((run) => run.completion.learn(run.before, run.inputErrors));
}
runs.forEach((run) => (run.inputErrors = run.completion.unexcused(run.inputErrors)));
if (process.argv.includes('--inputs')) {
  runs.forEach(({ test, inputErrors }) =>
    inputErrors.forEach((error) => console.log(`input of ${test}: ${describeError(error)}`)),
  );
}

const compiling = runs.filter((run) => !run.inputErrors.length);
const outputs = compile(compiling.map((run) => run.completion.apply(run.after)));
const broken = compiling
  .map((run, i) => ({ ...run, errors: run.completion.unexcused(outputs[i].errors) }))
  .filter(({ errors }) => errors.length);
for (const { test, after, errors } of broken) {
  console.log(`The output of ${test} does not compile:`);
  errors.forEach((error) =>
    console.log(`  ${describeError(error)}\n    ${after[error.file]?.split('\n')[error.line - 1]?.trim() ?? ''}`),
  );
}
console.log(
  `Compiled ${compiling.length} of ${logged.length} changed inputs, and ${compiling.length - broken.length} of their outputs.`,
);
process.exitCode = broken.length ? 1 : 0;
