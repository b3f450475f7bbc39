#!/usr/bin/env node
// The command of the npm package. Elsewhere than on Windows it hands over to the shell launcher.
'use strict';
const { spawn, spawnSync } = require('child_process');
const { join } = require('path');

const OLDEST_JAVA = 17;
const USAGE = 2;
const FAILED = 3;

/**
 * @param {string} java
 * @returns {number} its major version, or 0 if it does not start
 */
function majorOf(java) {
  const { stderr } = spawnSync(java, ['-version'], { encoding: 'utf8' });
  return Number(/ version "(\d+)/.exec(stderr || '')?.[1] ?? 0);
}

/**
 * Java is started directly, as a batch file would take its arguments through cmd.exe's quoting.
 *
 * @returns {string[]} the program and its arguments
 */
function onWindows() {
  const home = process.env['JAVA_HOME'];
  for (const java of home ? [join(home, 'bin', 'java'), 'java'] : ['java']) {
    const major = majorOf(java);
    if (major >= OLDEST_JAVA) {
      const lib = join(__dirname, '..', 'lib');
      return [
        java,
        `@${join(lib, 'jvm.options')}`,
        ...(major >= 23 ? ['--sun-misc-unsafe-memory-access=allow'] : []),
        `-Dngshift.terminal=${Boolean(process.stdout.isTTY && process.stderr.isTTY)}`,
        ...(process.env['NGSHIFT_OPTS'] ?? '').split(' ').filter(Boolean),
        '-cp',
        join(lib, '*'),
        'dev.ngshift.cli.Main',
      ];
    }
  }
  console.error('ngshift: needs Java 17 or later; install one from https://adoptium.net, or set JAVA_HOME');
  return process.exit(USAGE);
}

const [program = '', ...options] = process.platform === 'win32' ? onWindows() : ['/bin/sh', join(__dirname, 'ngshift')];
const child = spawn(program, [...options, ...process.argv.slice(2)], { stdio: 'inherit' });
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
child.on('error', (error) => {
  console.error(`ngshift: cannot start ${program}: ${error.message}`);
  process.exit(FAILED);
});
child.on('exit', (status) => process.exit(status ?? FAILED));
