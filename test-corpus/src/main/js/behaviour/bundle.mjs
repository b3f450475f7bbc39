// Turns the compiler's output into scripts. The packages are bundled apart, so that a page loads them once.
import { posix } from 'node:path';
import { home, load } from '../compiler/toolchain.mjs';

/** @import { Files } from '../compiler/compile.mjs' */

const esbuild = load('esbuild');

const PACKAGES = [
  ...['core', 'core/rxjs-interop', 'common', 'common/http', 'forms', 'platform-browser', 'router'].map(
    (it) => `@angular/${it}`,
  ),
  'rxjs',
  'rxjs/operators',
  'tslib',
];

// zone.js cannot follow a native await.
const COMMON = { bundle: true, write: false, logLevel: 'silent', supported: { 'async-await': false } };

/**
 * A script that sets `packages`, the modules by name.
 * @param {boolean} zone
 * @returns {string}
 */
export function bundlePackages(zone) {
  const contents = [
    zone ? "import 'zone.js';" : '',
    // It links the packages' partly compiled classes as they load.
    "import '@angular/compiler';",
    ...PACKAGES.map((name, i) => `import * as package${i} from '${name}';`),
    `globalThis.packages = { ${PACKAGES.map((name, i) => `'${name}': package${i}`).join(', ')} };`,
  ].join('\n');
  return esbuild.buildSync({ ...COMMON, stdin: { contents, resolveDir: home } }).outputFiles[0].text;
}

/**
 * A script that runs `main.js`, and takes packages from `require`.
 * @param {Files} modules
 * @returns {Promise<string>}
 */
export async function bundleProgram(modules) {
  /** @param {any} build */
  const setup = (build) => {
    build.onResolve({ filter: /^\./ }, (/** @type {{path: string, importer: string}} */ { path, importer }) => ({
      path: posix.join(posix.dirname(importer), `${path}.js`),
      namespace: 'program',
    }));
    build.onLoad({ filter: /./ }, (/** @type {{path: string}} */ { path }) => ({ contents: modules[path] }));
  };
  const { outputFiles } = await esbuild.build({
    ...COMMON,
    entryPoints: ['./main'],
    format: 'cjs',
    external: PACKAGES,
    plugins: [{ name: 'program', setup }],
  });
  return `'use strict';\n${outputFiles[0].text}`;
}
