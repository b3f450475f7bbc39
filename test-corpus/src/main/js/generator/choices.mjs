// The source of all variety. A choice depends only on the seed and on its own key, so taking one back leaves the
// others as they were.
import { createHash } from 'node:crypto';

/**
 * All that decides a program.
 * @typedef {object} Plan
 * @property {number} seed
 * @property {string[]} preferred options that are chosen over their rivals
 * @property {string[]} simplified keys that get their simplest option
 */

export class Choices {
  #plan;
  #prefix;

  /**
   * @param {Plan} plan
   * @param {string} [prefix]
   * @param {Map<string, string>} [made] every choice that fell on another option than the simplest
   */
  constructor(plan, prefix = '', made = new Map()) {
    this.#plan = plan;
    this.#prefix = prefix;
    this.made = made;
  }

  get seed() {
    return this.#plan.seed;
  }

  /**
   * The choices of one piece of the program.
   * @param {string} key
   */
  of(key) {
    return new Choices(this.#plan, `${this.#prefix}${key}.`, this.made);
  }

  /**
   * @template T
   * @param {string} key
   * @param {Record<string, T>} options the first is the simplest
   * @param {number} [plain] an extra likelihood of the first
   * @returns {T}
   */
  pick(key, options, plain = 0) {
    const path = this.#prefix + key;
    const { seed, preferred, simplified } = this.#plan;
    const all = Object.keys(options);
    const wanted = all.filter((name) => preferred.includes(name));
    const names = wanted.length ? wanted : all;
    const dice = createHash('sha256').update(`${seed} ${path}`).digest();
    const simplest = simplified.includes(path) || dice.readUInt32BE(0) / 2 ** 32 < plain;
    const name = simplest ? all[0] : names[dice.readUInt32BE(4) % names.length];
    if (name !== all[0]) this.made.set(path, name);
    return options[name];
  }

  /**
   * One of the options, or most simply none.
   * @template T
   * @param {string} key
   * @param {Record<string, T>} options
   * @param {number} plain
   * @returns {T | undefined}
   */
  perhaps(key, options, plain) {
    return this.pick(key, { none: undefined, ...options }, plain);
  }

  /**
   * @template {string} T
   * @param {string} key
   * @param {T[]} names
   * @param {number} [plain]
   * @returns {NoInfer<T>}
   */
  word(key, names, plain = 0) {
    return this.pick(key, Object.fromEntries(names.map((name) => [name, name])), plain);
  }

  /**
   * @param {string} key
   * @param {number} [likelihood] at most a half
   */
  chance(key, likelihood = 0.5) {
    return this.pick(key, { no: false, yes: true }, 1 - 2 * likelihood);
  }
}
