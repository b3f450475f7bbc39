// Walks through the compiled legacy-shop in Chromium, and prints a line for each violation that axe finds on the way.
// Usage: audit-shop.mjs CHROMIUM BROWSER_TOOLCHAIN. Every request is answered from here, so none reaches a network.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle } from './browser.mjs';

const [executablePath, toolchain] = process.argv.slice(2);
const load = createRequire(join(toolchain, 'package.json'));
const script = bundle(`import 'zone.js'; import '@angular/compiler'; import './main.js';`);
const index = readFileSync('src/index.html', 'utf8')
  .replace('</head>', '<link rel="stylesheet" href="styles.css"></head>')
  .replace('</body>', '<script src="main.js"></script></body>');
/** @type {Record<string, object>} */
const ANSWERS = {
  '/': { body: index, contentType: 'text/html' },
  '/main.js': { body: script, contentType: 'text/javascript' },
  '/styles.css': { path: 'src/styles.css' },
  '/leaf.svg': { path: 'public/leaf.svg' },
  '/api/products.json': { path: 'public/api/products.json' },
};

const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const browser = await load('playwright-core').chromium.launch({ executablePath, args });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.route('**/*', (/** @type {any} */ route) =>
    route.fulfill(ANSWERS[new URL(route.request().url()).pathname] ?? { status: 404 }),
  );

  /** @param {string} name @param {string} ready a selector that matches once the page is whole */
  const audit = async (name, ready) => {
    await page.waitForSelector(ready);
    for (const { id, nodes } of await page.evaluate('axe.run().then((result) => result.violations)')) {
      console.log(`${name} ${id}\n`.repeat(nodes.length).trimEnd());
    }
  };

  await page.goto('http://localhost/');
  await page.evaluate(load('axe-core').source);
  await audit('home', 'shop-rating');
  await page.click('#teas');
  await page.click('.add');
  await audit('list', '.toast');
  await page.click('shop-product-card a');
  await audit('detail', 'shop-stepper');
  await page.click('#cart');
  await audit('login', '#name');
  await page.fill('#name', 'guest');
  await page.click('#sign-in');
  await page.click('#order');
  await page.click('.user');
  await audit('checkout', '.menu.open');
} finally {
  await browser.close();
}
