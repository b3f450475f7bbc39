// Stands in for the network.

/** @import { Clock } from './clock.mjs' */

const LATENCY = 20;

/**
 * Gives a window an `XMLHttpRequest` that answers the nth request with the number n, and fails for a URL that holds
 * `missing`.
 * @param {any} window
 * @param {Clock} clock
 * @param {(line: string) => void} onRequest
 */
export function installServer(window, clock, onRequest) {
  let count = 0;
  window.XMLHttpRequest = class extends window.EventTarget {
    /** @type {string[]} */
    parts = [];
    aborted = false;

    /** @param {string[]} methodAndUrl */
    open(...methodAndUrl) {
      this.parts = methodAndUrl;
    }

    /**
     * @param {string} name
     * @param {string} value
     */
    setRequestHeader(name, value) {
      if (name !== 'Accept') this.parts.push(`${name}=${value}`);
    }

    getAllResponseHeaders() {
      return '';
    }

    send() {
      const answer = { status: this.parts[1].includes('missing') ? 404 : 200, response: `${++count}` };
      onRequest(this.parts.join(' '));
      clock.after(LATENCY, () => this.aborted || Object.assign(this, answer).dispatchEvent(new window.Event('load')));
    }

    abort() {
      this.aborted = true;
    }
  };
}
