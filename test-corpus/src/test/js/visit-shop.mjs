// Boots the compiled legacy-shop and buys some tea, printing every request, error and page. Specs make their own
// modules, so only this shows whether the real providers, routes, guard and interceptor are still wired up.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { bundle, open } from './browser.mjs';

const STEPS = [
  ['#teas'],
  ['#green'],
  ['.add'],
  ['#black'],
  ['#search', 'darj'],
  ['shop-product-card a'],
  ['.more'],
  ['#add'],
  ['.toast button'],
  ['#cart'],
  ['#name', 'guest'],
  ['#sign-in'],
  ['#order'],
  ['.remove'],
  ['#street', '1 Mill Lane'],
  ['#order'],
  ['.user'],
  ['#sign-out'],
];
/** @type {Record<string, string>} */
const ANSWERS = { '/api/products.json': readFileSync('public/api/products.json', 'utf8'), '/api/orders': '{"number":"T-1"}' };

const window = open(readFileSync('src/index.html', 'utf8'), (error) => console.log(`error ${error}`));
const { document } = window;

class FakeRequest extends window.EventTarget {
  status = 200;
  getAllResponseHeaders = () => '';
  abort() {}

  open(/** @type {string} */ method, /** @type {string} */ url) {
    this.response = ANSWERS[url];
    console.log(`request ${method} ${url}`);
  }

  setRequestHeader(/** @type {string} */ name, /** @type {string} */ value) {
    console.log(`  ${name}: ${value}`);
  }

  send(/** @type {string | null} */ body) {
    if (body) console.log(`  ${body}`);
    window.setTimeout(() => this.dispatchEvent(new window.Event('load')));
  }
}
window.XMLHttpRequest = FakeRequest;

/** @param {Element} element */
function describe(element) {
  const attributes = [...element.attributes]
    .filter(({ name, value }) => value && !name.startsWith('ng-'))
    .map(({ name, value }) => `${name}=${name === 'class' ? value.split(' ').sort().join(' ') : value}`);
  return `<${[element.localName, ...attributes.sort()].join(' ')}>`;
}

// Counting turns of the event loop, unlike waiting for a time, gives the same result on a busy machine.
async function printPage() {
  for (let turn = 0; turn < 20; turn++) await sleep(1);
  console.log(`page ${window.location.pathname}${window.location.search} "${document.title}"`);
  console.log(`  ${document.body.textContent.replace(/\s+/g, ' ').trim()}`);
  console.log(`  ${[...document.body.querySelectorAll(':not(ng-component)')].map(describe).join('')}`);
}

/** @type {{ projects: Record<string, { architect: { build: { options: { polyfills: string[] } } } }> }} */
const workspace = JSON.parse(readFileSync('angular.json', 'utf8'));
const polyfills = Object.values(workspace.projects)
  .flatMap((project) => project.architect.build.options.polyfills)
  .map((name) => `import '${name}';`);
window.eval(bundle(`${polyfills.join(' ')} import '@angular/compiler'; import './main.js';`));
await printPage();
for (const [selector, text] of STEPS) {
  console.log(text ? `type "${text}" into ${selector}` : `click ${selector}`);
  const target = document.querySelector(selector);
  if (!target) throw new Error(`nothing matches ${selector}`);
  if (text) {
    target.value = text;
    target.dispatchEvent(new window.Event('input', { bubbles: true }));
  } else {
    target.click();
  }
  await printPage();
}
window.close();
