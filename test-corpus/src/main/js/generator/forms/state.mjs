// A piece of state: where it lives, what writes it, and who reads it.
import { arrow, capitalized } from '../class.mjs';
import { within } from '../draft.mjs';
import { display } from './displays.mjs';
import { pickShape } from './shapes.mjs';
import { busOf, subscribe } from './streams.mjs';
import { perhapsLater, trigger } from './triggers.mjs';

/** @import { Class } from '../class.mjs' */
/** @import { Site } from '../draft.mjs' */
/** @import { Value } from './displays.mjs' */
/** @import { Shape } from './shapes.mjs' */

/** @param {string} expression one of the class, for the template */
const inTemplate = (expression) => expression.replace(/^this\./, '');

/**
 * @param {Site} site
 * @param {string} stem
 */
const serviceOf = ({ draft, choices }, stem) =>
  draft.service(stem, choices.word('scope', ['root', 'application', 'page module', 'component'], 0.5));

/**
 * Gives a service a method that changes it, which the page calls, and perhaps the root.
 * @param {Site} site
 * @param {Class} service
 * @param {string} statement
 */
function changeThrough(site, service, statement) {
  const { draft, owner, choices } = site;
  const name = draft.name('advance');
  // An OnPush page would not show what happens behind its back.
  service.method(
    `${name}()`,
    owner.isOnPush ? statement : perhapsLater({ ...within(site, 'service'), owner: service }, statement),
  );
  const byRoot = !owner.isOnPush && 'providedIn' in service.metadata && choices.chance('by the root', 0.3);
  const caller = byRoot ? draft.root : owner;
  trigger({ ...site, owner: caller }, `${caller.inject(service.name)}.${name}();`);
}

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

/** @param {Site} site */
const writersOf = (site) =>
  (site.choices.chance('two writers', 0.3) ? ['writer', 'other writer'] : ['writer']).map((key) => within(site, key));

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
}

/**
 * @typedef {object} Subject
 * @property {Shape} shape
 * @property {string} stream the expression for its values
 * @property {() => string} current gives the expression for its value now
 * @property {boolean} edited
 */

/** @type {Record<string, (site: Site, subject: Subject) => void>} */
const CONSUMERS = {
  'async pipe'(site, { shape, stream, current, edited }) {
    const name = /^this\.[\w$]+$/.test(stream) ? inTemplate(stream) : streamField(site, shape.stem, shape.type, stream);
    const shown = `(${name} | async)${shape.type.includes('null') ? '' : '!'}`;
    if (site.choices.chance('any display')) display(within(site, 'view'), { shape, shown, read: current(), edited });
    else
      site.owner.show(
        site.choices.pick('as', {
          json: `<p>{{ ${name} | async | json }}</p>`,
          alias: `<p *ngIf="${name} | async as it">{{ ${shape.text('it')} }}</p>`,
        }),
      );
  },
  mapped(site, { shape, stream }) {
    const more = site.choices.pick(
      'then',
      {
        nothing: '',
        distinct: ', distinctUntilChanged()',
        replay: ', shareReplay(1)',
        skip: ', skip(1)',
        filter: ', filter(Boolean)',
      },
      0.4,
    );
    const name = streamField(
      site,
      'label',
      'unknown',
      `${stream}.pipe(map((it) => ${site.choices.pick('to', { text: shape.text, test: shape.test })('it')})${more})`,
    );
    site.owner.show(
      `<p${site.choices.chance('sometimes shown', 0.3) ? ` *ngIf="${switchOf(site)}"` : ''}>{{ ${name} | async }}</p>`,
    );
  },
  combined(site, { shape, stream }) {
    const other = `${site.draft.name('factor')}$`;
    site.draft.command(
      site.owner.field(`private ${other} = new BehaviorSubject(1);`),
      'double',
      `this.${other}.next(this.${other}.value * 2);`,
    );
    const name = streamField(
      site,
      'both',
      'string',
      `combineLatest([${stream}, this.${other}]).pipe(map(([it, factor]) => factor + ':' + ${shape.text('it')}))`,
    );
    site.owner.show(`<p>{{ ${name} | async }}</p>`);
  },
  copy(site, { shape, stream, edited }) {
    const { draft, owner, choices } = site;
    const name = draft.name(`last${capitalized(shape.stem)}`);
    owner.field(`${name}: ${shape.type} = ${shape.initial};`);
    const operator = choices.pick(
      'operator',
      { none: '', filter: `filter((it) => ${shape.test('it')})`, skip: 'skip(1)', take: 'take(2)' },
      0.6,
    );
    subscribe(site, stream, arrow(`this.${name} = it;${markOf(site)}`, 'it'), [operator]);
    if (choices.chance('also edited', 0.2)) draft.command(owner, 'clear', `this.${name} = ${shape.initial};`);
    display(within(site, 'view'), { shape, shown: name, read: `this.${name}`, edited });
  },
  derivation(site, { shape, stream }) {
    const name = site.draft.name('summary');
    site.owner.field(`${name} = '';`).show(`<p>{{ ${name} }}</p>`);
    subscribe(site, stream, arrow(`this.${name} = '#' + ${shape.text('it')};${markOf(site)}`, 'it'));
  },
  value: (site, { shape, current, edited }) =>
    display(within(site, 'view'), { shape, shown: inTemplate(current()), read: current(), edited }),
  'one read'({ draft, owner, choices }, { shape, stream, current }) {
    const traced = `(it) => trace(${shape.text('it')})`;
    const read = choices.pick('read', {
      take: () => `${stream}.pipe(take(1)).subscribe(${traced});`,
      first: () => `${stream}.pipe(first()).subscribe(${traced});`,
      waiting: () => `${stream}.pipe(filter((it) => ${shape.test('it')}), take(1)).subscribe(${traced});`,
      await: () => `const it = await firstValueFrom(${stream});\ntrace(${shape.text('it')});`,
      then: () => `firstValueFrom(${stream}).then(${traced});`,
      value: () => `trace(${shape.text(current())});`,
    });
    draft.command(owner, 'read', read(), "trace('asked');");
  },
  latest: (site, { shape, stream }) =>
    subscribe(site, `${busOf(site)}.news$`, `([n, it]) => trace(n, ${shape.text('it')})`, [
      `withLatestFrom(${stream})`,
    ]),
  stream(site, { shape, stream }) {
    const operator = site.choices.pick('operator', {
      none: '',
      debounce: 'debounceTime(20)',
      inner: 'switchMap((it) => timer(10).pipe(map(() => it)))',
    });
    subscribe(site, stream, `(it) => trace(${shape.text('it')})`, [operator]);
  },
};

/** @param {Site} site */
const markOf = ({ owner }) =>
  owner.isOnPush ? `\n${owner.inject('ChangeDetectorRef', { name: 'cdr' })}.markForCheck();` : '';

/**
 * A flag that a button flips.
 * @param {Site} site
 */
function switchOf({ draft, owner }) {
  const name = draft.name('visible');
  draft.button(owner.field(`${name} = true;`), `${name} = !${name}`);
  return name;
}

/**
 * @param {Site} site
 * @param {string} stem
 * @param {string} type
 * @param {string} stream
 */
function streamField({ draft, owner, choices }, stem, type, stream) {
  const name = `${draft.name(stem)}$`;
  if (choices.chance('assigned in a hook', 0.25))
    owner.field(`${name}!: Observable<${type}>;`).on('ngOnInit', `this.${name} = ${stream};`);
  else draft.dependentField(owner, name, `Observable<${type}>`, stream);
  return name;
}

/** @param {Site} site */
export function addSubject(site) {
  const { draft, owner, choices } = site;
  const shape = pickShape(site);
  const name = draft.name(shape.stem);
  const holder = choices.chance('in a service') ? serviceOf(site, 'Store') : owner;
  const exposure = choices.word('exposure', ['public', 'field', 'getter', 'method']);
  const subject = exposure === 'public' ? `${name}$` : `${name}Source`;
  holder.field(
    `${exposure === 'public' ? '' : 'private '}${subject} = new BehaviorSubject<${shape.type}>(${shape.initial});`,
  );
  if (exposure === 'field') holder.field(`${name}$ = this.${subject}.asObservable();`);
  if (exposure === 'getter') holder.method(`get ${name}$()`, `return this.${subject};`);
  if (exposure === 'method')
    holder.method(`get${capitalized(name)}(): Observable<${shape.type}>`, `return this.${subject}.asObservable();`);

  const edit = choices.perhaps('edit', shape.edits, 0.5);
  for (const writer of writersOf(site)) {
    const value = `this.${subject}.${writer.choices.word('reads', ['value', 'getValue()'], 0.5)}`;
    const write = edit
      ? `${edit(value)}\nthis.${subject}.next(${value});`
      : `this.${subject}.next(${writer.choices.pick('change', shape.successors)(value)});`;
    if (holder === owner) trigger(writer, write);
    else changeThrough(writer, holder, write);
  }

  const reach = (/** @type {boolean} */ shown) => (holder === owner ? 'this' : owner.inject(holder.name, { shown }));
  const current = () => {
    if (exposure === 'public') return `${reach(true)}.${subject}.value`;
    holder.method(`get ${name}()`, `return this.${subject}.value;`);
    return `${reach(true)}.${name}`;
  };
  const stream = `${reach(false)}.${exposure === 'method' ? `get${capitalized(name)}()` : `${name}$`}`;
  for (const key of choices.chance('two consumers', 0.4) ? ['consumer', 'other consumer'] : ['consumer']) {
    choices.pick(key, CONSUMERS, 0.1)(within(site, key), { shape, stream, current, edited: edit !== undefined });
  }
}
