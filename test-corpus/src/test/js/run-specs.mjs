// Runs the compiled Jasmine specs of the workspace in the current directory, and prints a line for each.
import { readdirSync, readFileSync } from 'node:fs';
import { bundle, load, open } from './browser.mjs';

const specs = readdirSync('out-tsc', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.spec.js'))
  .sort();

// The environment is the one that Angular's Karma builder makes for an application with zone.js.
const script = bundle(`
  import 'zone.js';
  import 'zone.js/testing';
  import '@angular/compiler';
  import { NgModule, provideZoneChangeDetection } from '@angular/core';
  import { getTestBed } from '@angular/core/testing';
  import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
  ${specs.map((file) => `import ${JSON.stringify(`./${file}`)};`).join('\n')}

  const Zoned = NgModule({ providers: [provideZoneChangeDetection()] })(class {});
  getTestBed().initTestEnvironment([BrowserTestingModule, Zoned], platformBrowserTesting(), {
    errorOnUnknownElements: true,
    errorOnUnknownProperties: true,
  });
`);

const window = open('<base href="/"><body></body>', (error) => console.log(`error ${error}`));
window.eval(readFileSync(load.resolve('jasmine-core/lib/jasmine-core/jasmine.js'), 'utf8'));
const jasmine = window.jasmineRequire.core(window.jasmineRequire);
const environment = jasmine.getEnv();
Object.assign(window, window.jasmineRequire.interface(jasmine, environment));
environment.configure({ random: false, failSpecWithNoExpectations: true });

/** @param {{failedExpectations: {message: string}[]}} result */
const printFailures = (result) => result.failedExpectations.forEach(({ message }) => console.log(`  ${message}`));
environment.addReporter({
  /** @param {{status: string, fullName: string, failedExpectations: {message: string}[]}} spec */
  specDone(spec) {
    console.log(`${spec.status} ${spec.fullName}`);
    printFailures(spec);
  },
  suiteDone: printFailures,
});
window.eval(script);
const result = await environment.execute();
printFailures(result);
window.close();
process.exitCode = result.overallStatus === 'passed' ? 0 : 1;
