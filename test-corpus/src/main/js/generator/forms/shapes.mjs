// What a piece of state is, and how it changes.

/** @import { Site } from '../draft.mjs' */

/**
 * Each function takes an expression for the state.
 * @typedef {object} Shape
 * @property {string} stem
 * @property {string} type
 * @property {string} initial
 * @property {(it: string) => string} text an expression that prints it
 * @property {(it: string) => string} test a condition that changes with it
 * @property {Record<string, (it: string) => string>} successors expressions for its next value
 * @property {Record<string, (it: string) => string>} updates statements that assign to it in other ways
 * @property {Record<string, (it: string) => string>} edits statements that change it in place
 */

const MODEL = `export interface Row {
  id: number;
  name: string;
}
`;

/** Only a plain path is narrowed by a test. */
const isPath = (/** @type {string} */ it) => /^[\w.]+$/.test(it);

/** @type {Record<string, Shape>} */
const SHAPES = {
  number: {
    stem: 'count',
    type: 'number',
    initial: '0',
    text: (it) => it,
    test: (it) => `${it} % 2 === 1`,
    successors: { next: (it) => `${it} + 1`, 'soon the same': (it) => `Math.min(${it} + 1, 2)` },
    updates: {
      increment: (it) => `${it}++;`,
      'by a key': (it) => `${it.replace(/\.(\w+)$/, "['$1']")} += 1;`,
      merged: (it) => `Object.assign(${it.replace(/\.(\w+)$/, ', { $1')}: ${it} + 1 });`,
      subtract: (it) => `${it} -= 2 - 5;`,
      'used increment': (it) => `trace(${it}++);`,
    },
    edits: {},
  },
  boolean: {
    stem: 'open',
    type: 'boolean',
    initial: 'false',
    text: (it) => it,
    test: (it) => it,
    successors: { flip: (it) => `!${it}`, set: () => 'true' },
    updates: { 'or else': (it) => `${it} ||= true;` },
    edits: {},
  },
  string: {
    stem: 'title',
    type: 'string',
    initial: "''",
    text: (it) => it,
    test: (it) => `${it}.length > 1`,
    successors: { longer: (it) => `${it} + 'x'` },
    updates: { append: (it) => `${it} += 'y';`, destructure: (it) => `[${it}] = [${it} + 'z'];` },
    edits: {},
  },
  nullable: {
    stem: 'chosen',
    type: 'Row | null',
    initial: 'null',
    text: (it) => (isPath(it) ? `(${it} ? ${it}.name : 'none')` : `${it}?.name`),
    test: (it) => `${it} !== null`,
    successors: {
      toggle: (it) => `${it} ? null : { id: 1, name: 'one' }`,
      other: (it) => `{ id: 1, name: (${it}?.name ?? '') + 'n' }`,
    },
    updates: {
      'if absent': (it) => `${it} ??= { id: 2, name: 'two' };`,
      narrowed: (it) => `${it} = { id: 3, name: 'three' };\ntrace(${it}.name);`,
    },
    edits: {},
  },
  object: {
    stem: 'user',
    type: 'Row',
    initial: "{ id: 0, name: 'a' }",
    text: (it) => `${it}.name`,
    test: (it) => `${it}.name.length % 2 === 0`,
    successors: { copy: (it) => `{ ...${it}, name: ${it}.name + 'b' }` },
    updates: {},
    edits: {
      member: (it) => `${it}.name += 'c';`,
      assign: (it) => `Object.assign(${it}, { name: ${it}.name + 'd' });`,
      alias: (it) => `const edited = ${it};\nedited.name += 'e';`,
    },
  },
  list: {
    stem: 'rows',
    type: 'Row[]',
    initial: "[{ id: 0, name: 'a' }]",
    text: (it) => `(${it}.length + ${it}[0].name)`,
    test: (it) => `${it}.length % 2 === 0`,
    successors: {
      longer: (it) => `[...${it}, { id: ${it}.length, name: 'b' }]`,
      renamed: (it) => `${it}.map((row) => ({ ...row, name: row.name + 'c' }))`,
    },
    updates: {},
    edits: {
      push: (it) => `${it}.push({ id: ${it}.length, name: 'd' });`,
      item: (it) => `${it}[0].name += 'e';`,
      'each item': (it) => `${it}.forEach((row) => (row.name += 'f'));`,
    },
  },
};

/** @param {Site} site */
export const useRows = ({ draft }) => draft.files.set('row.ts', MODEL);

/** @param {Site} site */
export function pickShape(site) {
  const shape = site.choices.pick('shape', SHAPES);
  if (shape.type.includes('Row')) useRows(site);
  return shape;
}
