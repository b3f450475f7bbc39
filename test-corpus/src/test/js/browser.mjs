// Loads compiled Angular code into a simulated browser. Packages come from the workspace in the current directory.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

export const load = createRequire(resolve('package.json'));
const { buildSync } = load('esbuild');
const { JSDOM, VirtualConsole } = load('jsdom');

/**
 * Bundles a module whose relative imports start at the compiler's output.
 *
 * @param {string} contents
 * @returns {string}
 */
export function bundle(contents) {
  const { compilerOptions } = load('./tsconfig.json');
  const paths = Object.fromEntries(
    Object.entries(compilerOptions.paths).map(([alias, [target]]) => [alias, [target.replace('src', 'out-tsc')]]),
  );
  const result = buildSync({
    stdin: { contents, resolveDir: resolve('out-tsc') },
    tsconfigRaw: { compilerOptions: { baseUrl: resolve('.'), paths } },
    // zone.js cannot follow a native await.
    supported: { 'async-await': false },
    bundle: true,
    write: false,
    logLevel: 'error',
  });
  return result.outputFiles[0].text;
}

/**
 * Opens a page in which `window.eval` runs scripts. It makes no request of its own.
 *
 * @param {string} html
 * @param {(error: string) => void} onError
 */
export function open(html, onError) {
  const report = (/** @type {unknown[]} */ ...parts) => onError(parts.join(' '));
  const virtualConsole = new VirtualConsole().on('error', report).on('jsdomError', report);
  return new JSDOM(html, { url: 'http://localhost/', runScripts: 'outside-only', pretendToBeVisual: true, virtualConsole })
    .window;
}
