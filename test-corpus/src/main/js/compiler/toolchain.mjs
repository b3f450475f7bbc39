// The packages that are installed in the current folder.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const home = process.cwd();
export const load = createRequire(join(home, 'package.json'));

/** @type {typeof import('typescript')} */
export const ts = load('typescript');

/** @param {string} name */
export const loadModule = (name) => import(pathToFileURL(load.resolve(name)).href);
