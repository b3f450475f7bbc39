// Compiles and plays programs before and after a migration, and compares.
import { compile, describeError } from '../compiler/compile.mjs';
import { Browser } from './browser.mjs';
import { bundleProgram } from './bundle.mjs';

/** @import { Finding, Migration } from './migration.mjs' */
/** @import { Program } from './program.mjs' */

/** @typedef {{compileErrors: string[], record: string[]}} Behaviour */
/** @typedef {{kind: string, detail: string}} Fault the kind stays the same while a program shrinks */
/** @typedef {{before: Program, after: Program, changed: boolean, findings: Finding[], fault?: Fault}} Verdict */

/** @type {Map<boolean, Browser>} */
const browsers = new Map();

/**
 * @param {Program[]} programs
 * @returns {Promise<Behaviour[]>}
 */
export async function observe(programs) {
  const compiled = compile(
    programs.map(({ files }) => files),
    { emit: true },
  );
  const behaviours = [];
  for (const [i, { errors, scripts }] of compiled.entries()) {
    const { zone, steps } = programs[i];
    const browser = browsers.get(zone) ?? new Browser(zone);
    browsers.set(zone, browser);
    const record = errors.length ? [] : await browser.play(await bundleProgram(scripts), steps);
    behaviours.push({ compileErrors: errors.map(describeError), record });
  }
  return behaviours;
}

/**
 * Why a program is no measure for a migration, if it is not: nobody promises to keep an error as it is.
 * @param {Behaviour} behaviour
 * @returns {string | undefined}
 */
export const flawOf = ({ compileErrors, record }) =>
  compileErrors[0] ?? record.find((line) => line.startsWith('error'));

/**
 * @param {{program: Program, behaviour: Behaviour}[]} originals
 * @param {Migration} migration
 * @returns {Promise<Verdict[]>}
 */
export async function tryMigration(originals, migration) {
  const migrated = originals.length ? migration(originals.map(({ program }) => program)) : [];
  const verdicts = originals.map(({ program: before, behaviour }, i) => {
    const { program: after, findings } = migrated[i];
    const changed = before.zone !== after.zone || changedPaths(before, after).length > 0;
    return { before, after, changed, findings, behaviour };
  });
  const changed = verdicts.filter((verdict) => verdict.changed);
  const behaviours = await observe(changed.map(({ after }) => after));
  return verdicts.map((verdict) => ({
    ...verdict,
    fault:
      crashIn(verdict.findings) ??
      difference(verdict.behaviour, behaviours[changed.indexOf(verdict)] ?? verdict.behaviour),
  }));
}

/**
 * @param {Program} before
 * @param {Program} after
 */
export const changedPaths = (before, after) =>
  Object.keys({ ...before.files, ...after.files }).filter((path) => before.files[path] !== after.files[path]);

/**
 * @param {Finding[]} findings
 * @returns {Fault | undefined}
 */
function crashIn(findings) {
  const crash = findings.find(({ reason }) => reason === 'recipe-failed');
  return crash && { kind: `${crash.recipe} fails`, detail: crash.message };
}

/**
 * @param {Behaviour} before
 * @param {Behaviour} after
 * @returns {Fault | undefined}
 */
function difference(before, after) {
  if (after.compileErrors.length) {
    return {
      kind: `does not compile (${after.compileErrors[0].split(' ')[1]})`,
      detail: after.compileErrors.join('\n'),
    };
  }
  const [was, is] = [before, after].map(({ record }) => [...record, 'end']);
  const at = was.findIndex((line, i) => line !== is[i]);
  if (at < 0) return undefined;
  const error = flawOf(after);
  const steps = was.slice(0, at).filter((line) => line.startsWith('step'));
  const lines = [`after ${steps.at(-1)} (step ${steps.length - 1})`, `was: ${was[at]}`, `is:  ${is[at]}`];
  return {
    kind: error ? 'throws' : 'behaves differently',
    detail: [...lines, ...(error && error !== is[at] ? [error] : [])].join('\n'),
  };
}
