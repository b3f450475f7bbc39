// Runs in GraalJS. Parses one text with TypeScript and flattens the tree into a buffer of integers,
// so that nothing crosses into Java per node. FlatTree.java describes the layout.

/**
 * @param {typeof import('typescript')} ts
 * @param {string} roleNames the child properties that Java knows, in its order, joined by commas
 * @returns {(text: string, jsx: boolean) => {buffer: ArrayBuffer, length: number, errorAt: number, error: string}}
 */
// eslint-disable-next-line no-unused-vars -- Java looks this function up by name.
function createBridge(ts, roleNames) {
  'use strict';
  const ROLE_SHIFT = 9;
  const DEPTH_SHIFT = 16;
  const FIRST_NODE = 167;
  const END_OF_FILE = 1;
  const TS = 3;
  const TSX = 4;
  const OPTIONS = { languageVersion: 99, jsDocParsingMode: 1, setExternalModuleIndicator() {} };
  const roles = roleNames.split(',');

  /** @type {{names: string[], tags: number[]}[]} */
  const layouts = [];
  let out = new Int32Array(1 << 16);
  let length = 0;

  /**
   * Asks the compiler which properties of a kind of node hold children, by watching it visit one.
   *
   * @param {number} kind
   */
  function layoutOf(kind) {
    /** @type {string[]} */
    const names = [];
    const spy = new Proxy(/** @type {any} */ ({}), {
      get(_target, name) {
        if (name === 'kind') return kind;
        names.push(String(name));
        return undefined;
      },
    });
    ts.forEachChild(spy, () => undefined);
    const tags = names.map((name) => Math.max(0, roles.indexOf(name)) << ROLE_SHIFT);
    return (layouts[kind] = { names, tags });
  }

  /**
   * @param {any} node
   * @param {number} tag the node's role and depth, already shifted
   * @param {number} below the depth of its children, already shifted
   */
  function flatten(node, tag, below) {
    const kind = node.kind;
    if (kind === END_OF_FILE) return;
    if (length + 3 > out.length) {
      const larger = new Int32Array(out.length * 2);
      larger.set(out);
      out = larger;
    }
    out[length] = kind | tag;
    out[length + 1] = node.pos;
    out[length + 2] = node.end;
    length += 3;
    if (kind < FIRST_NODE) return;
    const { names, tags } = layouts[kind] || layoutOf(kind);
    const next = below + (1 << DEPTH_SHIFT);
    for (let i = 0; i < names.length; i++) {
      const child = node[names[i]];
      if (child === undefined) continue;
      if (child.kind !== undefined) flatten(child, tags[i] | below, next);
      else for (let j = 0; j < child.length; j++) flatten(child[j], tags[i] | below, next);
    }
  }

  return function parse(text, jsx) {
    const file = ts.createSourceFile('file.ts', text, OPTIONS, false, jsx ? TSX : TS);
    length = 0;
    flatten(file, 0, 1 << DEPTH_SHIFT);
    const [first] = /** @type {any} */ (file).parseDiagnostics;
    return {
      buffer: out.buffer,
      length,
      errorAt: first ? first.start : -1,
      error: first ? String(first.messageText) : '',
    };
  };
}
