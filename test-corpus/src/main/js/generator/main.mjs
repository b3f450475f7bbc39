// Hunts for faults of ngshift with generated programs, using the packages of the current folder.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { migrationBy } from '../behaviour/migration.mjs';
import { formatProgram, parseProgram } from '../behaviour/program.mjs';
import { changedPaths, flawOf, observe, tryMigration } from '../behaviour/trial.mjs';
import { generate } from './generate.mjs';
import { shrink } from './shrink.mjs';
import { Tally } from './tally.mjs';

/** @import { Migration } from '../behaviour/migration.mjs' */
/** @import { Program } from '../behaviour/program.mjs' */
/** @import { Verdict } from '../behaviour/trial.mjs' */
/** @import { Failure } from './shrink.mjs' */

const USAGE = `Usage: test-corpus/hunt [OPTIONS] [FILE...]
Generates programs, or reads those of the files, and compares what they do before and after ngshift.
  --seed N          The first program's seed; the others follow it. Default: a random one.
  --count N         How many programs. Default: 150.
  --recipe LIST     Recipes or sets for one run of ngshift. Repeat it for more runs. Default: all.
  --ngshift WORD    The command. Repeat it for a command of several words. Default: this checkout's.
  --with WORD       One more argument for apply, as in --with=--include-review. Repeatable.
  --prefer OPTION   Takes this option of a choice over its rivals, as in --prefer subject. Repeatable.
  --shrink N        How many faulty programs of each run to shrink. Default: 5.
  --out FOLDER      Where each faulty program is written, before and after. Default: nowhere.
  --print           Prints the programs, and runs nothing.
  --play            Prints what the programs do, and migrates nothing.
The exit status is 1 if there is a fault.`;

const BATCH = 150;

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: `${Math.floor(Math.random() * 1e9)}` },
    count: { type: 'string', default: `${BATCH}` },
    recipe: { type: 'string', multiple: true, default: ['all'] },
    ngshift: { type: 'string', multiple: true, default: [join(import.meta.dirname, '../../../../../cli/ngshift')] },
    with: { type: 'string', multiple: true, default: [] },
    prefer: { type: 'string', multiple: true, default: [] },
    shrink: { type: 'string', default: '5' },
    out: { type: 'string' },
    from: { type: 'string', default: '.' },
    print: { type: 'boolean' },
    play: { type: 'boolean' },
    help: { type: 'boolean' },
  },
});
// The packages are loaded by now, and paths are the caller's.
process.chdir(options.from);

const runs = options.recipe.map((recipes) => ({
  recipes,
  migration: migrationBy(options.ngshift, ['--recipe', recipes, ...options.with]),
  tally: new Tally(),
  failures: /** @type {Failure[]} */ ([]),
}));
const [seed, count, mostToShrink] = [options.seed, options.count, options.shrink].map(Number);

if (options.help || ![seed, count, mostToShrink].every((it) => Number.isSafeInteger(it) && it >= 0)) {
  console.log(USAGE);
  process.exitCode = options.help ? 0 : 2;
} else if (options.print) {
  plansOf(seed, count).forEach((plan) => console.log(`seed: ${plan.seed}\n${formatProgram(generate(plan).program)}`));
} else if (options.play) {
  const behaviours = await observe(
    files.length ? readPrograms() : plansOf(seed, count).map((plan) => generate(plan).program),
  );
  behaviours.forEach(({ compileErrors, record }) => console.log([...compileErrors, ...record, ''].join('\n')));
} else {
  await (files.length ? replay() : hunt());
  runs.forEach(({ recipes, tally }) => console.log(`${recipes}: ${tally}`));
  process.exitCode = runs.some(({ tally }) => tally.faults || !tally.programs) ? 1 : 0;
}

/**
 * @param {number} first
 * @param {number} length
 */
function plansOf(first, length) {
  return Array.from({ length }, (_, i) => ({ seed: first + i, preferred: options.prefer, simplified: [] }));
}

/**
 * @param {Program[]} programs
 * @param {(index: number, flaw: string) => void} onFlaw
 * @returns {Promise<(migration: Migration) => Promise<(Verdict | undefined)[]>>} plays the originals once for all migrations
 */
async function prepare(programs, onFlaw) {
  const originals = (await observe(programs)).map((behaviour, i) => ({
    program: programs[i],
    behaviour,
    flaw: flawOf(behaviour),
  }));
  originals.forEach(({ flaw }, i) => flaw && onFlaw(i, flaw));
  const sound = originals.filter(({ flaw }) => !flaw);
  return async (migration) => {
    const verdicts = await tryMigration(sound, migration);
    return originals.map((original) => verdicts[sound.indexOf(original)]);
  };
}

function readPrograms() {
  return files.map((file) => parseProgram(readFileSync(file, 'utf8')));
}

async function replay() {
  const judge = await prepare(readPrograms(), (i, flaw) => console.log(`${files[i]} is left out: ${flaw}`));
  for (const { recipes, migration, tally } of runs) {
    (await judge(migration)).forEach((verdict, i) => {
      if (verdict) tally.add(verdict);
      if (verdict?.fault)
        console.log(`FAULT in ${files[i]} under ${recipes}: ${verdict.fault.kind}\n${verdict.fault.detail}\n`);
    });
  }
}

async function hunt() {
  const start = Date.now();
  console.log(`Seeds ${seed} to ${seed + count - 1}`);
  for (let done = 0; done < count; done += BATCH) {
    const plans = plansOf(seed + done, Math.min(BATCH, count - done));
    const judge = await prepare(
      plans.map((plan) => generate(plan).program),
      (i, flaw) => console.log(`Seed ${plans[i].seed} is left out: ${flaw}`),
    );
    for (const { migration, tally, failures } of runs) {
      (await judge(migration)).forEach((verdict, i) => {
        if (verdict) tally.add(verdict);
        if (verdict?.fault) failures.push({ plan: plans[i], verdict });
      });
    }
    const perMinute = Math.round(((done + plans.length) * 60_000) / (Date.now() - start));
    console.log(
      `Tried ${done + plans.length}, at ${perMinute} a minute; faults: ${runs.map(({ tally }) => tally.faults).join(', ')}`,
    );
  }
  for (const { recipes, migration, failures } of runs) {
    const shrunk = await shrink(failures.slice(0, mostToShrink), async (plans) =>
      (
        await prepare(
          plans.map((plan) => generate(plan).program),
          () => {},
        )
      )(migration),
    );
    [...shrunk, ...failures.slice(mostToShrink)].forEach((failure) => report(failure, recipes));
  }
}

/**
 * @param {Failure} failure
 * @param {string} recipes
 */
function report({ plan, verdict: { before, after, fault } }, recipes) {
  const choices = [...generate(plan).made].map(([key, option]) => `${key}=${option}`).join(', ');
  const text = `FAULT at seed ${plan.seed} under ${recipes}: ${fault?.kind}\nchoices: ${choices}\n${fault?.detail}\n`;
  console.log(text);
  if (options.out) {
    const path = resolve(options.out, `${plan.seed}-${recipes.replace(/\W/g, '-')}`);
    const changes = Object.fromEntries(changedPaths(before, after).map((file) => [file, after.files[file] ?? '']));
    mkdirSync(options.out, { recursive: true });
    writeFileSync(`${path}.before`, text + formatProgram(before));
    writeFileSync(`${path}.after`, formatProgram({ ...after, steps: [], files: changes }));
  }
}
