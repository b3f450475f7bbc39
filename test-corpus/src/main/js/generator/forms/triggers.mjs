// What makes a statement run, and when.
import { arrow, block, CONCISE } from '../class.mjs';
import { busOf, onEachValue, requestOf } from './streams.mjs';

/** @import { Site } from '../draft.mjs' */
/** @typedef {(site: Site, statement: string) => void} Trigger */

const DELAYING_DECORATOR = `export function Delayed(): MethodDecorator {
  return (_target, _key, descriptor: PropertyDescriptor) => {
    const method = descriptor.value;
    descriptor.value = function (this: unknown) {
      setTimeout(() => method.call(this), 10);
    };
  };
}
`;

/** @type {Record<string, (site: Site, statement: string) => string>} Code that runs a statement later. */
const DELAYS = {
  timer: (_, it) => `setTimeout(${arrow(it)}, 10);`,
  'timer without delay': (_, it) => `setTimeout(${arrow(it)});`,
  promise: (_, it) => `Promise.resolve().then(${arrow(it)});`,
  microtask: (_, it) => `queueMicrotask(${arrow(it)});`,
  await: (_, it) => `await new Promise((done) => setTimeout(done, 10));\n${it}`,
  'await in a loop': (_, it) =>
    `await null;\n${block('for (const pause of [10, 20])', 'await new Promise((done) => setTimeout(done, pause));', it)}`,
  'awaited request': (site, it) => `await firstValueFrom(${requestOf(site)});\n${it}`,
  request: (site, it) => `${requestOf(site)}.subscribe(${arrow(it)});`,
  'failed request': (site, it) => `${requestOf(site, '/api/missing')}.subscribe({ error: ${arrow(it)} });`,
  'end of a request': (site, it) => `${requestOf(site)}.pipe(finalize(${arrow(it)})).subscribe();`,
  'tap of a request': (site, it) => `${requestOf(site)}.pipe(tap(${arrow(it)}), delay(10)).subscribe();`,
  'back in the zone': ({ owner }, it) => {
    const zone = owner.inject('NgZone', { name: 'zone' });
    return `${zone}.runOutsideAngular(${arrow(`setTimeout(() => ${zone}.run(${arrow(it)}), 10);`)});`;
  },
  'stable zone': ({ owner }, it) => {
    const zone = owner.inject('NgZone', { name: 'zone' });
    return `${zone}.onStable.pipe(take(1)).subscribe(() => ${zone}.run(${arrow(it)}));`;
  },
  'outside the zone, and a tick': ({ owner }, it) => {
    const [zone, application] = [owner.inject('NgZone', { name: 'zone' }), owner.inject('ApplicationRef')];
    return `${zone}.runOutsideAngular(${arrow(`setTimeout(${arrow(`${it}\n${application}.tick();`)}, 10);`)});`;
  },
  'timer and a local check': ({ owner }, it) =>
    `setTimeout(${arrow(`${it}\n${owner.inject('ChangeDetectorRef', { name: 'cdr' })}.detectChanges();`)}, 10);`,
  frame: (_, it) => `setTimeout(() => requestAnimationFrame(${arrow(it)}), 10);`,
  'finally after an await': (_, it) =>
    `await null;\n${block('try', 'await new Promise((done) => setTimeout(done, 10));')} ${block('finally', it)}`,
  'between two awaits': (_, it) =>
    `await new Promise((done) => setTimeout(done, 10));\n${it}\nawait new Promise((done) => setTimeout(done, 20));`,
  rejection: (_, it) => `new Promise((_, fail) => setTimeout(fail, 10)).catch(${arrow(it)});`,
  completion: (_, it) => `timer(10).subscribe({ complete: ${arrow(it)} });`,
  'helper function': ({ draft }, it) => {
    draft.files.set('later.ts', `${block('export function later(work: () => void)', 'setTimeout(work, 10);')}\n`);
    return `later(${arrow(it)});`;
  },
  'bound method': ({ draft, owner }, it) => {
    const name = draft.name('finish');
    owner.method(`private ${name}()`, it);
    return `setTimeout(this.${name}.bind(this), 10);`;
  },
};

/** @type {Record<string, Trigger>} Listeners that Angular does not know of. */
const FOREIGN_LISTENERS = {
  native: ({ draft, owner }, it) => {
    const name = draft.name('onResize');
    owner.field(`private ${name} = ${arrow(it)};`);
    owner
      .on('ngOnInit', `window.addEventListener('resize', this.${name});`)
      .on('ngOnDestroy', `window.removeEventListener('resize', this.${name});`);
    draft.actions.add('resize window');
  },
  renderer: ({ draft, owner }, it) => {
    owner.on(
      'ngOnInit',
      `${owner.inject('Renderer2', { name: 'renderer' })}.listen('document', 'keyup', ${arrow(it)});`,
    );
    draft.actions.add('keyup document');
  },
  interval: ({ draft, owner }, it) => {
    const name = draft.name('ticker');
    owner.field(`private ${name}?: ReturnType<typeof setInterval>;`);
    owner
      .on('ngOnInit', `this.${name} = setInterval(${arrow(it)}, 70);`)
      .on('ngOnDestroy', `clearInterval(this.${name});`);
  },
  'handler property': ({ draft, owner }, it) => {
    owner.on('ngOnInit', `${owner.inject('ElementRef', { name: 'host' })}.nativeElement.ondblclick = ${arrow(it)};`);
    draft.actions.add('dblclick app-page');
  },
  effect: ({ draft, owner }, it) => {
    const name = draft.name('pulse');
    owner
      .field(`private ${name} = signal(0);`)
      .on('constructor', `effect(${arrow(`if (this.${name}()) untracked(${arrow(it)});`)});`);
    draft.command(owner, 'beat', `setTimeout(() => this.${name}.update((n) => n + 1), 10);`);
  },
  'loop over a stream': (site, it) => site.owner.on('ngOnInit', `${busOf(site)}.news$.forEach(${arrow(it)});`),
  registry: ({ draft, owner }, it) => {
    const registry = draft.shared('Shortcuts', (service) => {
      service
        .field('private handlers: (() => void)[] = [];')
        .method('add(handler: () => void)', 'this.handlers.push(handler);');
      service.method('fire()', 'this.handlers.forEach((handler) => handler());');
      draft.command(draft.root, 'fire', `${draft.root.inject(service.name)}.fire();`);
    });
    owner.on('ngOnInit', `${owner.inject(registry)}.add(${arrow(it)});`);
  },
};

/** @type {Record<string, Trigger>} Ways that lead through Angular's own listeners, or seem to. */
const BINDINGS = {
  'host listener': ({ draft, owner }, it) => {
    const event = draft.name('mouseenter') === 'mouseenter' ? 'mouseenter' : 'mouseleave';
    owner.method(`@HostListener('${event}')\n${draft.name('onHover')}()`, it);
    draft.actions.add(`${event} app-page`);
  },
  'global host listener': ({ draft, owner }, it) => {
    owner.method(
      `@HostListener('document:keydown', ['$event'])\n${draft.name('onKey')}(event: KeyboardEvent)`,
      it,
      "return event.key !== 'a';",
    );
    draft.actions.add('keydown document a');
  },
  'delayed by a decorator': ({ draft, owner }, it) => {
    const name = draft.name('save');
    draft.files.set('delayed.ts', DELAYING_DECORATOR);
    draft.button(owner.method(`@Delayed()\n${name}()`, it), `${name}()`);
  },
  'output of a child': ({ draft, owner }, it) => {
    const [child, name] = [draft.add('Component', 'Alarm'), draft.name('onRing')];
    draft.command(
      child.field('@Output() rang = new EventEmitter<void>();'),
      'set',
      'setTimeout(() => this.rang.emit(), 10);',
    );
    owner.method(`${name}()`, it).show(`<${child.tag} (rang)="${name}()"></${child.tag}>`);
  },
  'callback of a child': ({ draft, owner }, it) => {
    const [child, name] = [draft.add('Component', 'Caller'), draft.name('callback')];
    draft.command(child.field('@Input() done?: () => void;'), 'call', 'setTimeout(() => this.done?.(), 10);');
    owner.field(`${name} = ${arrow(it)};`).show(`<${child.tag} [done]="${name}"></${child.tag}>`);
  },
  'tap under an async pipe': (site, it) => {
    const name = `${site.draft.name('ticks')}$`;
    site.draft.dependentField(
      site.owner,
      name,
      'Observable<number>',
      `${busOf(site)}.news$.pipe(delay(10), tap(${arrow(it)}), filter((n) => n % 2 === 0))`,
    );
    site.owner.show(`<i>{{ ${name} | async }}</i>`);
  },
};

/** @param {string} statements which may share a body with others */
const scoped = (statements) => (statements.includes('const ') ? block('', statements).trim() : statements);

/** @type {Record<string, (site: Site, statement: string) => string>} What stands around a statement. */
const BODIES = {
  open: ({ draft, owner }, it) => `${it}\n${draft.open(owner)}`,
  concise: (_, it) => (/^(this|trace)[^\n]*;$/.test(it) ? CONCISE + it : it),
  'every other time': ({ draft, owner }, it) => {
    const name = draft.name('turns');
    owner.field(`private ${name} = 0;`);
    return `${draft.open(owner)}\n${block(`if (this.${name}++ % 2 === 0)`, it)}`;
  },
  'in a method': ({ draft, owner }, it) => {
    const name = draft.name('apply');
    owner.method(`private ${name}()`, it, draft.open(owner));
    return `${CONCISE}this.${name}();`;
  },
  'in a method that returns early': ({ draft, owner }, it) => {
    const [name, turns] = [draft.name('apply'), draft.name('turns')];
    owner
      .field(`private ${turns} = 0;`)
      .method(`private ${name}()`, it, `if (this.${turns}++ % 2 === 0) return;`, draft.open(owner));
    return `this.${name}();`;
  },
  'in a loop': (_, it) => `[1].forEach(${arrow(it)});`,
  'after a failure': (_, it) => `${block('try', "JSON.parse('{');")} ${block('catch', it)}`,
  'later still': (_, it) => `setTimeout(${arrow(it)}, 10);`,
};

/** @type {Record<string, Trigger>} */
const TRIGGERS = {
  click: ({ draft, owner }, it) => draft.command(owner, 'change', it),
  init: ({ owner }, it) => owner.on('ngOnInit', scoped(it)),
  'after a click': (site, it) => site.draft.command(site.owner, 'start', site.choices.pick('delay', DELAYS)(site, it)),
  'after a hook': (site, it) => {
    const name = site.draft.name('load');
    const body = site.choices.pick('delay', DELAYS)(site, it);
    site.owner.method(`private ${body.startsWith('await') ? 'async ' : ''}${name}()`, body);
    site.owner.on(site.choices.word('hook', ['ngOnInit', 'constructor', 'ngAfterViewInit']), `this.${name}();`);
  },
  stream: onEachValue,
  'another stream': onEachValue,
  listener: (site, it) => site.choices.pick('listener', FOREIGN_LISTENERS)(site, it),
  binding: (site, it) => site.choices.pick('binding', BINDINGS)(site, it),
};

/**
 * Has something run a statement. An OnPush owner marks its view, as the original must show what it changes.
 * @type {Trigger}
 */
export function trigger(site, statement) {
  const { draft, owner, choices } = site;
  const marks = owner.isOnPush || choices.chance('marks', 0.05);
  const mark = marks ? `\n${owner.inject('ChangeDetectorRef', { name: 'cdr' })}.markForCheck();` : '';
  const opening = draft.openings.find((it) => it.owner === owner);
  if (opening && choices.chance('joins another', 0.4)) {
    opening.statements.push(scoped(statement + mark));
  } else {
    const body = choices.pick('body', BODIES, 0.3)(site, statement + mark);
    choices.pick('trigger', TRIGGERS)(site, body);
  }
}

/**
 * Code that runs a statement now or later, in a class without a view.
 * @param {Site} site
 * @param {string} statement
 */
export const perhapsLater = (site, statement) =>
  site.choices.pick(
    'delay',
    { none: () => statement, timer: DELAYS.timer, promise: DELAYS.promise, request: DELAYS.request },
    0.4,
  )(site, statement);
