// State in a BehaviorSubject: who holds it, how it is handed out, and who consumes it.
import { arrow, capitalized } from '../class.mjs';
import { within } from '../draft.mjs';
import { display } from './displays.mjs';
import { changeThrough, inTemplate, serviceOf, writersOf } from './holders.mjs';
import { addReader } from './readers.mjs';
import { pickShape } from './shapes.mjs';
import { busOf, subscribe } from './streams.mjs';
import { trigger } from './triggers.mjs';

/** @import { Site } from '../draft.mjs' */
/** @import { Shape } from './shapes.mjs' */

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
    const value = { shape, shown: name, read: `this.${name}`, edited };
    display(within(site, 'view'), value);
    addReader(within(site, 'reader'), value);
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
  'copy that an earlier subscriber reads'({ draft, owner, choices }, { shape, stream }) {
    const name = draft.name(`previous${capitalized(shape.stem)}`);
    const hook = choices.word('hook', ['ngOnInit', 'constructor']);
    owner.field(`private ${name}: ${shape.type} = ${shape.initial};`);
    owner
      .on(hook, `${stream}.subscribe(() => trace(${shape.text(`this.${name}`)}));`)
      .on(hook, `${stream}.subscribe((it) => (this.${name} = it));`);
  },
  'as a signal'(site, { shape, stream, edited }) {
    const name = site.draft.name('live');
    site.draft.dependentField(site.owner, name, `() => ${shape.type}`, `toSignal(${stream}, { requireSync: true })`);
    display(within(site, 'view'), { shape, shown: `${name}()`, read: `this.${name}()`, edited });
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

  if (choices.chance('completed', 0.1)) holder.on('ngOnDestroy', `this.${subject}.complete();`);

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
