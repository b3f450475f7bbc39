// Migrates many programs in one run of ngshift, as the applications of one workspace.
import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { home } from '../compiler/toolchain.mjs';

/** @import { Program } from './program.mjs' */
/** @typedef {{recipe: string, safety: 'safe' | 'review' | 'manual', reason?: string, file: string, message: string}} Finding */
/** @typedef {{program: Program, findings: Finding[]}} Migrated */
/** @typedef {(programs: Program[]) => Migrated[]} Migration */

/**
 * @param {string[]} command how ngshift is started
 * @param {string[]} options those of `apply`
 * @returns {Migration}
 */
export const migrationBy = (command, options) => (programs) => {
  const scratch = mkdtempSync(join(tmpdir(), 'ngshift-behaviour-'));
  const [workspace, report] = [join(scratch, 'workspace'), join(scratch, 'report.json')];
  layOut(workspace, programs);
  const all = [...command.slice(1), 'apply', workspace, ...options, '--format', 'json', '--out', report];
  const env = { ...process.env, NGSHIFT_STATE_DIR: join(scratch, 'state') };
  const { status, stderr, error } = spawnSync(command[0], all, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`ngshift failed on ${workspace}, which is kept: ${error ?? stderr}`);
  /** @type {Finding[]} */
  const findings = JSON.parse(readFileSync(report, 'utf8')).findings;
  const { projects } = JSON.parse(readFileSync(join(workspace, 'angular.json'), 'utf8'));
  const migrated = programs.map(({ steps }, i) => ({
    program: {
      steps,
      files: read(join(workspace, nameOf(i))),
      zone: projects[nameOf(i)].architect.build.options.polyfills?.includes('zone.js') ?? false,
    },
    findings: findings.filter(({ file }) => file.startsWith(`${nameOf(i)}/`)),
  }));
  rmSync(scratch, { recursive: true });
  return migrated;
};

/** @param {number} index */
const nameOf = (index) => `app${index}`;

/**
 * @param {string} workspace
 * @param {Program[]} programs
 */
function layOut(workspace, programs) {
  /** @type {(path: string, text: string) => void} */
  const write = (path, text) => {
    mkdirSync(dirname(join(workspace, path)), { recursive: true });
    writeFileSync(join(workspace, path), text);
  };
  const projects = programs.map(({ files, zone }, i) => {
    const root = nameOf(i);
    Object.entries(files).forEach(([path, text]) => write(`${root}/${path}`, text));
    const options = {
      browser: `${root}/main.ts`,
      tsConfig: `${root}/tsconfig.json`,
      polyfills: zone ? ['zone.js'] : [],
    };
    const build = { builder: '@angular/build:application', options };
    return [root, { projectType: 'application', root, sourceRoot: root, architect: { build } }];
  });
  write('angular.json', JSON.stringify({ version: 1, projects: Object.fromEntries(projects) }, null, 2));
  write('package.json', readFileSync(join(home, 'package.json'), 'utf8'));
  symlinkSync(join(home, 'node_modules'), join(workspace, 'node_modules'));
}

/** @param {string} folder */
const read = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );
