// Code that reads a value for another end than to show it.
import { arrow } from '../class.mjs';

/** @import { Site } from '../draft.mjs' */
/** @import { Value } from './displays.mjs' */

/** @type {Record<string, (site: Site, value: Value) => void>} */
const READERS = {
  click: ({ draft, owner }, { shape, read }) => draft.command(owner, 'tell', `trace(${shape.text(read)});`),
  constructor: (/** @type {Site} */ { owner }, /** @type {Value} */ { shape, read }) =>
    owner.on('constructor', `trace(${shape.text(read)});`),
  'after the end': ({ owner }, { shape, read }) =>
    owner.on('ngOnDestroy', `setTimeout(() => trace(${shape.text(read)}), 80);`),
  destructuring({ draft, owner }, { shape, read }) {
    const [, holder, name] = /^(.*)\.(\w+)$/.exec(read) ?? ['', `{ it: ${read} }`, 'it'];
    draft.command(owner, 'unpack', `const { ${name} } = ${holder};`, `trace(${shape.text(name)}, { ${name} });`);
  },
  'by a key'({ draft, owner }, { read }) {
    const [, holder, name] = /^(.*)\.(\w+)$/.exec(read) ?? ['', `{ it: ${read} }`, 'it'];
    draft.command(owner, 'dump', `trace(['${name}'].map((key) => (${holder} as any)[key]));`);
  },
  effect({ draft, owner }, { shape, read }) {
    const name = draft.name('beat');
    owner
      .field(`private ${name} = signal(0);`)
      .on('constructor', `effect(${arrow(`trace(this.${name}(), ${shape.text(read)});`)});`);
    draft.command(owner, 'strike', `this.${name}.update((n) => n + 1);`);
  },
  computed({ draft, owner }, { shape, read }) {
    const [name, sample] = [draft.name('epoch'), draft.name('sample')];
    owner.field(
      `private ${name} = signal(0);`,
      `${sample} = computed(() => this.${name}() + ':' + ${shape.text(read)});`,
    );
    draft.command(owner.show(`<p>{{ ${sample}() }}</p>`), 'resample', `this.${name}.update((n) => n + 1);`);
  },
  'while rendering'({ draft, owner }, { shape, read }) {
    const [name, memo] = [draft.name('render'), draft.name('memo')];
    owner
      .field(`private ${memo} = '';`)
      .method(`${name}()`, `this.${memo} = '#' + ${shape.text(read)};`, `return this.${memo};`);
    draft.command(owner.show(`<p>{{ ${name}() }}</p>`), 'forget', `setTimeout(() => (this.${memo} = ''), 10);`);
  },
};

/**
 * @param {Site} site
 * @param {Value} value
 */
export const addReader = (site, value) => site.choices.perhaps('reads', READERS, 0.55)?.(site, value);
