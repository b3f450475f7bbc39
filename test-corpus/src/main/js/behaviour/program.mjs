// A program to compile and play, and its form as one text.

/** @import { Files } from '../compiler/compile.mjs' */

/**
 * @typedef {object} Program
 * @property {Files} files with a `main.ts` that starts it in `<app-root>`, and a `tsconfig.json`
 * @property {string[]} steps each `wait MILLISECONDS` or `EVENT TARGET [VALUE]`
 * @property {boolean} zone whether zone.js is loaded before it
 */

/**
 * Lines of `step: ...`, and then each file after a line `--- PATH`.
 * @param {Program} program
 */
export const formatProgram = ({ steps, files }) =>
  [
    ...steps.map((step) => `step: ${step}\n`),
    ...Object.entries(files).map(([path, text]) => `--- ${path}\n${text}`),
  ].join('');

/**
 * Other lines before the first file are comments.
 * @param {string} text
 * @returns {Program}
 */
export function parseProgram(text) {
  const [head, ...sections] = text.split(/^--- /m);
  return {
    steps: [...head.matchAll(/^step: (.*)/gm)].map((match) => match[1]),
    files: Object.fromEntries(sections.map((it) => [it.slice(0, it.indexOf('\n')), it.slice(it.indexOf('\n') + 1)])),
    zone: true,
  };
}
