// A loop: where its items come from, how they are tracked, how they change, and what a row does.
import { within } from '../draft.mjs';
import { useRows } from './shapes.mjs';
import { trigger } from './triggers.mjs';

/** @import { Site } from '../draft.mjs' */

/** @type {Record<string, (list: string) => string>} */
const CHANGES = {
  append: (it) => `${it} = [...${it}, { id: ${it}.length + 10, name: 'n' }];`,
  prepend: (it) => `${it}.unshift({ id: ${it}.length + 10, name: 'p' });`,
  remove: (it) => `${it} = ${it}.slice(1);`,
  reverse: (it) => `${it}.reverse();`,
  reload: (it) => `${it} = ${it}.map((row) => ({ ...row, name: row.name + 'r' }));`,
  replace: (it) => `${it} = ${it}.map((row) => ({ id: row.id + 100, name: row.name }));`,
  duplicate: (it) => `${it} = [...${it}.slice(-1), ...${it}];`,
  rekey: (it) => `${it}.forEach((row) => (row.id += 100));`,
};

/** @type {Record<string, (site: Site, list: string) => string>} Each gives the expression that is looped over. */
const ITEMS = {
  field: (_, list) => list,
  filtered: (site, list) => getterOf(site, `this.${list}.filter((row) => row.id !== 2)`),
  copies: (site, list) => getterOf(site, `this.${list}.map((row) => ({ ...row }))`),
  'copies by a helper': (site, list) => {
    const name = site.draft.name('copyOf');
    site.owner.method(
      `private ${name}(rows: Row[])`,
      'const copies: Row[] = [];',
      'for (const row of rows) copies.push(Object.assign({}, row));',
      'return copies;',
    );
    return getterOf(site, `this.${name}(this.${list})`);
  },
  slice: (_, list) => `${list}.slice(0, 3)`,
  'perhaps none': (_, list) => `(${list}.length % 2 ? ${list} : null)`,
};

/**
 * @param {Site} site
 * @param {string} value
 */
function getterOf({ draft, owner }, value) {
  const name = draft.name('shownItems');
  owner.method(`get ${name}()`, `return ${value};`);
  return name;
}

/** @type {Record<string, (site: Site) => string>} Each gives what a row holds. */
const ROWS = {
  text: () => '{{ row.id }}{{ row.name }}',
  // What was typed stays with the element, which shows whether that was kept, moved or built anew.
  input: ({ draft }) => {
    const name = draft.name('note');
    draft.actions.add(`input .${name} tea`);
    return `{{ row.name }}<input class="${name}" />`;
  },
  component: ({ draft }) => {
    const child = draft.add('Component', 'Item').field('@Input() row!: Row;', 'born = 0;');
    child.on('ngOnInit', 'this.born = this.row.id;').show('{{ born }}{{ row.name }}');
    return `<${child.tag} [row]="row"></${child.tag}>`;
  },
  'registered component': ({ draft, choices }) => {
    const registry = draft.shared('Register', (it) => it.field('active: object | null = null;'));
    const child = draft.add('Component', 'Item');
    const active = `${child.inject(registry)}.active`;
    child
      .on(choices.word('registers in', ['ngOnInit', 'constructor']), `${active} = this;`)
      .on('ngOnDestroy', `${active} = null;`);
    draft.command(draft.root, 'ask', `trace(${draft.root.inject(registry)}.active !== null);`);
    return `<${child.tag}></${child.tag}>`;
  },
  nested: () => '<i *ngFor="let n of [1, 2]; let j = index">{{ row.name }}{{ j }}</i>',
};

/** @param {Site} site */
export function addList(site) {
  const { draft, owner, choices } = site;
  useRows(site);
  const list = draft.name('items');
  owner.field(`${list}: Row[] = [{ id: 1, name: 'a' }, { id: 2, name: 'b' }, { id: 3, name: 'a' }];`);
  trigger(within(site, 'writer'), choices.pick('change', CHANGES)(`this.${list}`));
  if (choices.chance('two changes'))
    draft.command(owner, 'rearrange', choices.pick('other change', CHANGES)(`this.${list}`));
  const key = choices.pick(
    'track',
    { none: '', id: 'row.id', index: 'index', name: 'row.name', both: "row.id + '/' + index" },
    0.2,
  );
  const track = key && draft.name('keyOf');
  if (key) owner.method(`${track}(index: number, row: Row)`, `return ${key};`);
  const [variables, position] = choices.pick('variables', {
    none: ['', ''],
    index: ['; let i = index', '{{ i }}'],
    ends: ['; first as isFirst; let isLast = last; count as size', '{{ isFirst }}{{ isLast }}{{ size }}'],
  });
  const items = choices.pick('items', ITEMS, 0.4);
  // Rows that are built anew at each check lose their state at each check, which no migration need keep up.
  const rebuilt = !key && [ITEMS.copies, ITEMS['copies by a helper']].includes(items);
  const row = rebuilt ? ROWS.text : choices.pick('row', ROWS);
  const loop = `let row of ${items(site, list)}${track && `; trackBy: ${track}`}${variables}`;
  owner.show(`<ul>\n  <li *ngFor="${loop}">${position}${row(site)}</li>\n</ul>`);
}
