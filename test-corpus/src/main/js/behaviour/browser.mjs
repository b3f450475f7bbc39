// A simulated browser that plays programs one after another. Loading Angular costs far more than a program does, so the
// window stays, and is cleared in between.
import { load } from '../compiler/toolchain.mjs';
import { bundlePackages } from './bundle.mjs';
import { Clock } from './clock.mjs';
import { markupOf } from './markup.mjs';
import { installServer } from './server.mjs';

const { JSDOM, VirtualConsole } = load('jsdom');

/** How often the page is looked at while time passes, in milliseconds. */
const GLANCE = 10;

export class Browser {
  /** @type {string[]} */
  #record = [];
  #lastPage = '';
  /** @type {(() => void)[]} */
  #listenerRemovals = [];
  #clock = new Clock((error) => this.#fail(error));
  #window;

  /** @param {boolean} zone */
  constructor(zone) {
    const virtualConsole = new VirtualConsole()
      .on('error', (/** @type {unknown[]} */ ...parts) =>
        this.#fail(parts.find((it) => typeof it === 'object') ?? parts.join(' ')),
      )
      .on('jsdomError', (/** @type {{detail?: unknown}} */ error) => this.#fail(error.detail ?? error));
    const window = new JSDOM('<base href="/">', {
      url: 'http://localhost/',
      runScripts: 'outside-only',
      virtualConsole,
    }).window;
    this.#window = window;
    this.#clock.install(window);
    window.queueMicrotask = queueMicrotask;
    window.eval(bundlePackages(zone));
    process.on('unhandledRejection', (reason, promise) => {
      if (promise instanceof Promise) throw reason;
      this.#fail(reason);
    });
    for (const target of [window, window.document]) {
      const add = target.addEventListener;
      target.addEventListener = (/** @type {unknown[]} */ ...values) => {
        this.#listenerRemovals.push(() => target.removeEventListener(...values));
        add.apply(target, values);
      };
    }
  }

  /**
   * @param {string} script
   * @param {string[]} steps
   * @returns {Promise<string[]>} all that was seen, in order: steps, pages, traces, requests, cancelled events, errors
   */
  async play(script, steps) {
    const window = this.#window;
    const record = (this.#record = ['step start']);
    this.#lastPage = '';
    window.history.replaceState(null, '', '/');
    window.document.body.innerHTML = '<app-root></app-root>';
    installServer(window, this.#clock, (line) => this.#record.push(`request ${line}`));
    const trace = (/** @type {unknown[]} */ ...values) => void this.#record.push(`trace ${JSON.stringify(values)}`);
    try {
      window.eval(`(function (require, trace) {${script}\n})`)(
        (/** @type {string} */ name) => window.packages[name],
        trace,
      );
    } catch (error) {
      this.#fail(error);
    }
    await this.#pass(0);
    for (const step of steps) {
      record.push(`step ${step}`);
      const [action, target, ...value] = step.split(' ');
      if (action === 'wait') {
        for (let left = Number(target); left > 0; left -= GLANCE) await this.#pass(Math.min(left, GLANCE));
      } else {
        this.#dispatch(action, target, value.join(' '));
        await this.#pass(0);
      }
    }
    await this.#clear();
    return record;
  }

  /**
   * @param {string} type
   * @param {string} selector
   * @param {string} value what is typed, or the key
   */
  #dispatch(type, selector, value) {
    const window = this.#window;
    const target =
      selector === 'window'
        ? window
        : selector === 'document'
          ? window.document
          : window.document.querySelector(selector);
    if (!target) return;
    if (type === 'input') target.value = value;
    const Event = type.startsWith('key') ? window.KeyboardEvent : window.MouseEvent;
    if (!target.dispatchEvent(new Event(type, { bubbles: true, cancelable: true, key: value })))
      this.#record.push('cancelled');
  }

  /** @param {number} milliseconds */
  async #pass(milliseconds) {
    await this.#clock.advance(milliseconds);
    const { location, document } = this.#window;
    const page = `${location.pathname}${location.search} ${markupOf(document.body)}`;
    if (page !== this.#lastPage) this.#record.push(`page at ${this.#clock.now} ms: ${page}`);
    this.#lastPage = page;
  }

  /** @param {any} error */
  #fail(error) {
    const message = String(error?.message ?? error).split('\n')[0];
    this.#record.push(`error ${message.slice(0, 200)}`);
  }

  async #clear() {
    this.#record = [];
    try {
      this.#window.packages['@angular/core'].destroyPlatform();
    } catch {
      // The program is over: what its teardown throws is no part of the record.
    }
    await this.#clock.advance(0);
    this.#listenerRemovals.splice(0).forEach((remove) => remove());
    this.#clock.reset();
  }
}
