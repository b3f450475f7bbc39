// Virtual time: the same program always meets the same order of tasks, and nobody waits.
import { setImmediate as microtasksDone } from 'node:timers/promises';

/** A program that keeps scheduling work for the same instant would never let time pass. */
const MOST_TASKS_AT_ONCE = 500;

export class Clock {
  now = 0;
  #lastId = 0;
  /** @type {Map<number, {due: number, run: () => void, period?: number}>} */
  #tasks = new Map();
  #onError;

  /** @param {(error: unknown) => void} onError */
  constructor(onError) {
    this.#onError = onError;
  }

  /**
   * Takes the place of a window's timers. A frame is drawn after every task, so that a program which renders on a
   * schedule shows the same states as one that zone.js renders at once.
   * @param {any} window
   */
  install(window) {
    /** @param {boolean} repeats */
    const timer =
      (repeats) =>
      (/** @type {Function} */ callback, delay = 0, /** @type {unknown[]} */ ...values) =>
        this.after(delay, () => callback(...values), repeats ? Math.max(delay, 1) : undefined);
    window.setTimeout = timer(false);
    window.setInterval = timer(true);
    window.requestAnimationFrame = (/** @type {Function} */ callback) =>
      this.after(-Infinity, () => callback(this.now));
    for (const cancel of ['clearTimeout', 'clearInterval', 'cancelAnimationFrame']) {
      window[cancel] = (/** @type {number} */ id) => void this.#tasks.delete(Number(id));
    }
    window.Date.now = () => this.now;
  }

  /**
   * @param {number} delay
   * @param {() => void} run
   * @param {number} [period]
   */
  after(delay, run, period) {
    this.#tasks.set(++this.#lastId, { due: this.now + delay, run, period });
    return this.#lastId;
  }

  /**
   * Runs all that falls due, with the microtasks of each task before the next.
   * @param {number} milliseconds
   */
  async advance(milliseconds) {
    const end = this.now + milliseconds;
    for (let count = 0; count < MOST_TASKS_AT_ONCE; count++) {
      await microtasksDone();
      const [first] = [...this.#tasks].filter(([, task]) => task.due <= end).sort(([, a], [, b]) => a.due - b.due || 0);
      if (!first) {
        this.now = end;
        return;
      }
      const [id, task] = first;
      this.now = Math.max(this.now, task.due);
      if (task.period) task.due += task.period;
      else this.#tasks.delete(id);
      try {
        task.run();
      } catch (error) {
        this.#onError(error);
      }
    }
    this.#onError('the program never comes to rest');
    this.#tasks.clear();
  }

  reset() {
    this.#tasks.clear();
    this.now = 0;
  }
}
