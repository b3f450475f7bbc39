// How much a migration converted, so that refusing cannot pass for safety.

/** @import { Verdict } from '../behaviour/trial.mjs' */

export class Tally {
  programs = 0;
  changed = 0;
  zoneless = 0;
  faults = 0;
  /** @type {Map<string, {safe: number, all: number, reasons: Map<string, number>}>} */
  #recipes = new Map();

  /** @param {Verdict} verdict */
  add({ changed, after, fault, findings }) {
    this.programs++;
    this.changed += Number(changed);
    this.zoneless += Number(!after.zone);
    this.faults += Number(fault !== undefined);
    for (const { recipe, safety, reason = '' } of findings) {
      const counts = this.#recipes.get(recipe) ?? { safe: 0, all: 0, reasons: new Map() };
      this.#recipes.set(recipe, counts);
      counts.all++;
      if (safety === 'safe') counts.safe++;
      else counts.reasons.set(reason, (counts.reasons.get(reason) ?? 0) + 1);
    }
  }

  toString() {
    const recipes = [...this.#recipes].sort().map(([recipe, { safe, all, reasons }]) => {
      const commonest = [...reasons]
        .sort(([, a], [, b]) => b - a)
        .slice(0, 3)
        .map(([reason, count]) => `${reason} ${count}`);
      return `  ${recipe.padEnd(24)}${`${safe} of ${all} safe`.padEnd(20)}${commonest.join(', ')}`.trimEnd();
    });
    const head = `${this.programs} programs, ${this.changed} changed, ${this.zoneless} without zone.js, ${this.faults} with a fault`;
    return [head, ...recipes].join('\n');
  }
}
