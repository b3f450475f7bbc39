// Run by HtmlReportTest, which writes the pages.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const browser = await chromium.launch({
  executablePath: process.env.CHROME_BIN,
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
});
after(() => browser.close());

/** Runs a test on a page, which must not log an error, raise a dialog or ask for another file. */
function onPage(title, address, steps, options = {}) {
  test(title, async () => {
    const page = await browser.newPage({ offline: true, ...options });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    page.on('dialog', (dialog) => faults.push(dialog.message()));
    page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(`${pathToFileURL(process.env.REPORTS)}/${address}`);
    await steps(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

const symbols = (page) => page.locator('.finding h3').allTextContents();

async function hasNoViolation(page) {
  for (const reason of await page.locator('.reason summary').all()) await reason.click();
  await page.evaluate(() => scrollTo(0, 0));
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ rules: { 'target-size': { enabled: true } } }));
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
    [],
  );
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    'nothing sticks out sideways',
  );
}

onPage('axe finds nothing in light', 'mixed.html', hasNoViolation, { colorScheme: 'light' });
onPage('axe finds nothing in dark', 'mixed.html', hasNoViolation, { colorScheme: 'dark' });
onPage('axe finds nothing on a phone', 'mixed.html', hasNoViolation, { viewport: { width: 375, height: 700 } });

onPage('an empty report says so', 'empty.html', async (page) => {
  assert.equal(await page.textContent('h1'), 'No legacy code was found');
  assert.equal(await page.locator('#recipe-rows tr').count(), 0);
  assert.match(await page.textContent('#idle-recipes'), /^Found no site: \w/);
  await hasNoViolation(page);
});

onPage('the overview has the figures, the upgrade and the problem', 'mixed.html', async (page) => {
  assert.equal(await page.textContent('h1'), '6 legacy sites, 33% convert automatically');
  assert.deepEqual(await page.locator('#recipe-rows tr:first-child .number').allTextContents(), ['1', '1', '1', '2']);
  assert.equal(await page.textContent('#upgrade-list'), 'Angular 99.1: 1 site (second 1)');
  assert.match(await page.textContent('#problem-list'), /^broken\.ts: syntax error/);
  assert.deepEqual(await page.locator('.reason .name').allTextContents(), [
    'is-blocked',
    'may-differ',
    'needs-newer-angular',
  ]);
});

onPage(
  'code, messages and names stay text',
  'mixed.html#safety=manual&folder=src/user&__proto__=<img>',
  async (page) => {
    assert.match(
      await page.textContent('.finding'),
      /<img src=x onerror=alert\(1\)>.*b, #&\.ts:2:3.*f\('<\/script><img src=x>'\)/s,
    );
    assert.equal(await page.locator('img').count(), 0);
  },
);

onPage('a fix is a diff', 'mixed.html#safety=review', async (page) => {
  assert.deepEqual(await page.locator('.removed code, .added code').allTextContents(), [
    'f(oldReviewA);',
    'f(modernReviewA);',
  ]);
});

onPage('filters combine and survive a reload', 'mixed.html', async (page) => {
  await page.selectOption('[name=recipe]', 'first');
  await page.fill('[name=path]', 'CART');
  assert.deepEqual(await symbols(page), ['oldA', 'oldReviewA']);
  await page.fill('[name=text]', 'may differ');
  await page.reload();
  assert.deepEqual(await symbols(page), ['oldReviewA']);
  assert.equal(await page.inputValue('[name=path]'), 'CART');
  await page.click('#clear');
  assert.equal((await symbols(page)).length, 6);
});

onPage('the map leads into a folder, and Back out of it', 'mixed.html', async (page) => {
  await page.click('.cell:has-text("user/")');
  assert.deepEqual(await page.locator('#folder-rows th').allTextContents(), ['b, #&.ts']);
  assert.equal((await symbols(page)).length, 3);
  await page.goBack();
  await page.check('#by-hand');
  assert.deepEqual(await page.locator('#folder-rows th').allTextContents(), ['user/', 'cart/']);
});

onPage('the keyboard is enough', 'mixed.html', async (page) => {
  for (let i = 0; i < 5; i++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  assert.equal(await page.getAttribute('html', 'data-theme'), 'dark');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  assert.deepEqual(await symbols(page), ['oldA', 'oldB']);
  assert.equal(await page.evaluate(() => document.activeElement.id), 'findings');
  await page.keyboard.type('/nowhere');
  assert.equal(await page.textContent('#status'), '0 of 6 findings');
});

onPage('20,000 findings make a small document', 'large.html#page=9999', async (page) => {
  assert.equal(await page.textContent('#page'), 'Page 800 of 800');
  await page.click('#previous');
  assert.equal(await page.textContent('#page'), 'Page 799 of 800');
  assert.ok((await page.locator('*').count()) < 5000);
  await page.fill('[name=path]', 'file123.');
  assert.equal(await page.textContent('#status'), '50 of 20,000 findings');
});
