// State in a field: where it lives, what writes it, and who reads it.
import { within } from '../draft.mjs';
import { display } from './displays.mjs';
import { changeThrough, inTemplate, serviceOf, writersOf } from './holders.mjs';
import { addReader } from './readers.mjs';
import { pickShape } from './shapes.mjs';
import { trigger } from './triggers.mjs';

/** @import { Site } from '../draft.mjs' */
/** @import { Shape } from './shapes.mjs' */
/** @import { Value } from './displays.mjs' */

/**
 * @param {Site} site
 * @param {Shape} shape
 * @param {string} place
 */
function changeOf({ choices }, shape, place) {
  const successors = Object.entries(shape.successors).map(([name, next]) => [name, `${place} = ${next(place)};`]);
  const others = Object.entries({ ...shape.updates, ...shape.edits }).map(([name, change]) => [name, change(place)]);
  /** @type {string} */
  const statement = choices.pick('change', Object.fromEntries([...successors, ...others]));
  return { statement, edited: Object.values(shape.edits).some((edit) => edit(place) === statement) };
}

/** @type {Record<string, (site: Site, shape: Shape, name: string) => Value | undefined>} Each gives what is left to show. */
const HOMES = {
  own(site, shape, name) {
    const { draft, owner, choices } = site;
    owner.field(
      `${name}${shape.type.includes('Row') || choices.chance('typed', 0.3) ? `: ${shape.type}` : ''} = ${shape.initial};`,
    );
    const changes = writersOf(site).map((writer) => ({ writer, ...changeOf(writer, shape, `this.${name}`) }));
    changes.forEach(({ writer, statement }) => trigger(writer, statement));
    const inMarkup = choices.word('in markup', ['no', 'reset', 'model'], 0.6);
    if (inMarkup === 'reset') draft.button(owner, `${name} = ${shape.initial}`);
    if (inMarkup === 'model' && /^(string|Row)$/.test(shape.type)) {
      owner.show(`<input id="${name}" [(ngModel)]="${shape.text(name)}" />`);
      draft.actions.add(`input #${name} tea`);
    }
    return {
      shape,
      shown: name,
      read: `this.${name}`,
      edited: inMarkup === 'model' || changes.some((it) => it.edited),
    };
  },
  signal(site, shape, name) {
    site.owner.field(`${name} = signal<${shape.type}>(${shape.initial});`);
    const edit = site.choices.perhaps('edit', shape.edits, 0.5);
    const next = site.choices.pick('change', shape.successors);
    trigger(within(site, 'writer'), edit ? edit(`this.${name}()`) : `this.${name}.update((it) => (${next('it')}));`);
    return { shape, shown: `${name}()`, read: `this.${name}()`, edited: edit !== undefined };
  },
  'bound to the host'(site, shape, name) {
    if (shape.type.includes('Row')) return HOMES.own(site, shape, name);
    site.owner.field(`@HostBinding('attr.data-${name}') ${name} = ${shape.initial};`);
    trigger(within(site, 'writer'), changeOf(site, shape, `this.${name}`).statement);
    return undefined;
  },
  'behind accessors'(site, shape, name) {
    const { owner } = site;
    owner.field(`private _${name}: ${shape.type} = ${shape.initial};`).method(`get ${name}()`, `return this._${name};`);
    owner.method(`set ${name}(value: ${shape.type})`, `this._${name} = value;`);
    const { statement, edited } = changeOf(site, shape, `this.${name}`);
    trigger(within(site, 'writer'), statement);
    return { shape, shown: name, read: `this.${name}`, edited };
  },
  'written by a descendant'(site, shape, name) {
    const { draft, owner } = site;
    if (owner.isOnPush) return HOMES.own(site, shape, name);
    // The child reaches the page through a token, as importing it would close a cycle.
    const contract = draft.name('Context');
    draft.files.set(
      `${contract.toLowerCase()}.ts`,
      `export abstract class ${contract} {\n  abstract ${name}: ${shape.type};\n}\n`,
    );
    draft.page.providers.push(`{ provide: ${contract}, useExisting: forwardRef(() => Page) }`);
    const child = draft.add('Component', 'Member');
    const { statement, edited } = changeOf(site, shape, `${child.inject(contract)}.${name}`);
    draft.command(
      child,
      'report',
      site.choices.chance('late') ? `setTimeout(() => {\n${statement}\n}, 10);` : statement,
    );
    owner.field(`${name}: ${shape.type} = ${shape.initial};`).show(`<${child.tag}></${child.tag}>`);
    return { shape, shown: name, read: `this.${name}`, edited };
  },
  'shown by the parent'(site, shape, name) {
    const { draft, owner } = site;
    if (owner.isOnPush) return HOMES.own(site, shape, name);
    const child = draft.add('Component', 'Gauge').field(`${name}: ${shape.type} = ${shape.initial};`);
    const { statement } = changeOf(site, shape, `this.${name}`);
    draft.command(
      child,
      'measure',
      site.choices.chance('late') ? `setTimeout(() => {\n${statement}\n}, 10);` : statement,
    );
    const handle = child.name.toLowerCase();
    owner.show(`<${child.tag} #${handle}></${child.tag}>\n<p>{{ ${shape.text(`${handle}.${name}`)} }}</p>`);
    return undefined;
  },
  service(site, shape, name) {
    const service = serviceOf(site, 'Store').field(`${name}: ${shape.type} = ${shape.initial};`);
    const place = `${site.owner.inject(service.name, { shown: true })}.${name}`;
    const direct = site.choices.chance('written directly', 0.3);
    const { statement, edited } = changeOf(site, shape, direct ? place : `this.${name}`);
    if (direct) trigger(within(site, 'writer'), statement);
    else changeThrough(within(site, 'writer'), service, statement);
    if (site.choices.chance('shown by another', 0.4)) {
      const badge = site.draft.add('Component', 'Badge');
      badge.show(`{{ ${shape.text(`${inTemplate(badge.inject(service.name, { shown: true }))}.${name}`)} }}`);
      ('providedIn' in service.metadata ? site.draft.root : site.owner).show(`<${badge.tag}></${badge.tag}>`);
    }
    return { shape, shown: inTemplate(place), read: place, edited };
  },
  'object of a service'(site, shape, name) {
    const edits = Object.keys(shape.edits).length > 0;
    if (!edits) return HOMES.own(site, shape, name);
    const service = serviceOf(site, 'Store').field(`${name}: ${shape.type} = ${shape.initial};`);
    site.draft.dependentField(site.owner, name, shape.type, `${site.owner.inject(service.name)}.${name}`);
    changeThrough(within(site, 'writer'), service, site.choices.pick('edit', shape.edits)(`this.${name}`));
    return { shape, shown: name, read: `this.${name}`, edited: true };
  },
  child(site, shape, name) {
    const { draft, owner, choices } = site;
    const child = draft
      .add('Component', 'Panel')
      .field(`${choices.chance('input', 0.3) ? '@Input() ' : ''}${name}: ${shape.type} = ${shape.initial};`);
    const handle = child.name.toLowerCase();
    owner
      .field(`@ViewChild(${child.name}, { static: true }) ${handle}!: ${child.name};`)
      .show(`<${child.tag}></${child.tag}>`);
    const direct = choices.chance('written directly');
    const { statement, edited } = changeOf(site, shape, direct ? `this.${handle}.${name}` : `this.${name}`);
    if (!direct) child.method('advance()', statement);
    trigger(within(site, 'writer'), direct ? statement : `this.${handle}?.advance();`);
    display({ ...within(site, 'view'), owner: child }, { shape, shown: name, read: `this.${name}`, edited });
    return undefined;
  },
  module(site, shape, name) {
    const holder = site.draft.name('settings');
    site.draft.files.set(
      `${holder}.ts`,
      `export const ${holder}: { ${name}: ${shape.type} } = { ${name}: ${shape.initial} };\n`,
    );
    const { statement, edited } = changeOf(site, shape, `${holder}.${name}`);
    site.owner.field(`${holder} = ${holder};`);
    trigger(within(site, 'writer'), statement);
    return { shape, shown: `${holder}.${name}`, read: `this.${holder}.${name}`, edited };
  },
};

/** @param {Site} site */
export function addField(site) {
  const shape = pickShape(site);
  const value = site.choices.pick('home', HOMES, 0.3)(site, shape, site.draft.name(shape.stem));
  if (!value) return;
  display(within(site, 'view'), value);
  if (site.choices.chance('two views', 0.25)) display(within(site, 'other view'), value);
  addReader(within(site, 'reader'), value);
}
