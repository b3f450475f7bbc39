#!/usr/bin/env node
// The command of the npm package. Elsewhere than on Windows it hands over to the shell launcher.
'use strict';
const { spawn, spawnSync } = require('child_process');
const { join } = require('path');

const OLDEST_JAVA = 17;
const MAIN = 'dev.ngshift.cli.Main';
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
      const options = [
        `@${join(lib, 'jvm.options')}`,
        ...(major >= 23 ? ['--sun-misc-unsafe-memory-access=allow'] : []),
        `-Dngshift.terminal=${Boolean(process.stdout.isTTY && process.stderr.isTTY)}`,
        ...(process.env['NGSHIFT_OPTS'] ?? '').split(' ').filter(Boolean),
        '-cp',
        join(lib, '*'),
      ];
      // A Java that cannot start exits with 1, which would mean drift.
      const { status, stdout, stderr } = spawnSync(java, [...options, '--dry-run', MAIN], { encoding: 'utf8' });
      if (status) {
        console.error(`${stdout}${stderr}ngshift: Java could not start`);
        process.exit(FAILED);
      }
      return [java, ...options, MAIN];
    }
  }
  console.error('ngshift: needs Java 17 or later; install one from https://adoptium.net, or set JAVA_HOME');
  return process.exit(USAGE);
}

/**
 * java.exe expands the wildcards in each argument that is not in quotes, and Node adds quotes only around spaces.
 *
 * @param {string} word
 * @returns {string} the word as Windows programs read it back
 */
function quoted(word) {
  return `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/(\\+)$/, '$1$1')}"`;
}

const windows = process.platform === 'win32';
const [program = '', ...options] = windows ? onWindows() : ['/bin/sh', join(__dirname, 'ngshift')];
const words = [...options, ...process.argv.slice(2)];
const child = windows
  ? spawn(program, words.map(quoted), { stdio: 'inherit', argv0: quoted(program), windowsVerbatimArguments: true })
  : spawn(program, words, { stdio: 'inherit' });
// On Windows, Ctrl-C reaches Java from the console, and kill would end it before it has tidied up.
process.on('SIGINT', () => windows || child.kill('SIGINT'));
process.on('SIGTERM', () => child.kill('SIGTERM'));
child.on('error', (error) => {
  console.error(`ngshift: cannot start ${program}: ${error.message}`);
  process.exit(FAILED);
});
child.on('exit', (status) => process.exit(status ?? FAILED));
