// Makes faulty programs short by taking choices back. A run of ngshift and of the compiler costs much more than one more
// program in it, so each round tries the candidates of all programs at once.
import { formatProgram } from '../behaviour/program.mjs';
import { generate, PARTS } from './generate.mjs';

/** @import { Verdict } from '../behaviour/trial.mjs' */
/** @import { Plan } from './choices.mjs' */
/** @typedef {{plan: Plan, verdict: Verdict}} Failure */
/** @typedef {(plans: Plan[]) => Promise<(Verdict | undefined)[]>} Judge gives no verdict on a program that is flawed itself */

/** @param {Plan} plan */
const keysOf = (plan) => [...generate(plan).made.keys()];

/**
 * @param {Plan} plan
 * @param {string[]} keys
 * @returns {Plan}
 */
const without = (plan, keys) => ({ ...plan, simplified: [...plan.simplified, ...keys] });

/**
 * @param {Failure[]} failures
 * @param {Judge} judge
 * @returns {Promise<Failure[]>} each with a fault of the same kind
 */
export async function shrink(failures, judge) {
  const best = [...failures];

  /**
   * @param {(plan: Plan, index: number) => string[][]} candidatesOf sets of keys to take back
   * @returns {Promise<string[][]>} for each program, the keys of the sets that kept its fault
   */
  async function round(candidatesOf) {
    const tried = best.flatMap(({ plan }, index) =>
      candidatesOf(plan, index).map((keys) => ({ index, keys, plan: without(plan, keys) })),
    );
    const verdicts = await judge(tried.map(({ plan }) => plan));
    const harmless = best.map(() => /** @type {string[]} */ ([]));
    tried.forEach(({ index, keys, plan }, i) => {
      const verdict = verdicts[i];
      if (!verdict?.fault || verdict.fault.kind !== failures[index].verdict.fault?.kind) return;
      harmless[index].push(...keys);
      if (sizeOf(verdict) <= sizeOf(best[index].verdict)) best[index] = { plan, verdict };
    });
    return harmless;
  }

  await round(wholePieces);
  const harmless = await round((plan) => keysOf(plan).map((key) => [key]));
  // What can go alone cannot always go together, so shorter runs of the list are tried beside the whole.
  await round((_, index) => {
    const keys = harmless[index];
    const lengths = new Set([1, 0.8, 0.6, 0.4].map((share) => Math.ceil(keys.length * share)));
    return keys.length > 1 ? [...lengths].map((length) => keys.slice(0, length)) : [];
  });
  return best;
}

/** @param {Verdict} verdict */
const sizeOf = ({ before }) => formatProgram(before).length;

/**
 * Most faults need one part and little around it: so each part is tried alone, with and without its surroundings.
 * @param {Plan} plan
 */
function wholePieces(plan) {
  const keys = keysOf(plan);
  const parts = Object.keys(PARTS).filter((part) => keys.includes(part));
  const around = keys.filter((key) => !parts.includes(key.split('.')[0]));
  return parts.flatMap((part) => {
    const others = parts.filter((it) => it !== part);
    return [[...others, ...around], [...others, ...around.filter((key) => !key.startsWith('mount'))], others];
  });
}
