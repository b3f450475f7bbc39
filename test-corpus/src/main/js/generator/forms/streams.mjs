// A subscription: its source, its operators, when it starts and what ends it.
import { arrow, block } from '../class.mjs';

/** @import { Site } from '../draft.mjs' */

/**
 * A service through which the root, which outlives the page, sends numbers.
 * @param {Site} site
 * @returns {string} the expression for it
 */
export function busOf({ draft, owner }) {
  const name = draft.shared('Bus', (bus, choices) => {
    const source = choices.pick('subject', {
      plain: 'new Subject<number>()',
      behavior: 'new BehaviorSubject(0)',
      replay: 'new ReplaySubject<number>(1)',
      emitter: 'new EventEmitter<number>()',
    });
    bus.field('private sent = 0;', `private source = ${source};`, 'news$ = this.source.asObservable();');
    bus.method('post()', 'this.source.next(++this.sent);');
    const post = `${draft.root.inject('Bus')}.post();`;
    draft.command(draft.root, 'post', choices.chance('late') ? `setTimeout(${arrow(post)}, 10);` : post);
  });
  return owner.inject(name);
}

/** @param {Site} site */
export const requestOf = ({ owner }, url = '/api/next') =>
  `${owner.inject('HttpClient', { name: 'http' })}.get<number>('${url}')`;

/** @type {Record<string, (site: Site) => string>} Streams of numbers. */
const SOURCES = {
  bus: (site) => `${busOf(site)}.news$`,
  interval: () => 'interval(70)',
  timer: () => 'timer(20)',
  constant: () => 'of(1, 2)',
  request: (site) => requestOf(site),
  promise: () => 'from(Promise.resolve(1))',
  'request of a service': ({ draft, owner, choices }) => {
    const api = draft.shared('Api', (it) =>
      it.method('load(): Observable<number>', `return ${requestOf({ draft, owner: it, choices })};`),
    );
    return `${owner.inject(api)}.load()`;
  },
  'own subject': ({ draft, owner }) => {
    const name = `${draft.name('pokes')}$`;
    owner.field(`private ${name} = new Subject<number>();`);
    draft.command(owner, 'poke', `this.${name}.next(1);`);
    return `this.${name}`;
  },
  event: ({ draft }) => {
    draft.actions.add('keyup document');
    return "fromEvent(document, 'keyup').pipe(map(() => 1))";
  },
  control: ({ draft, owner }) => {
    const name = draft.name('search');
    owner
      .field(`${name} = new FormControl('', { nonNullable: true });`)
      .show(`<input id="${name}" [formControl]="${name}" />`);
    draft.actions.add(`input #${name} tea`);
    return `this.${name}.valueChanges.pipe(map((text) => text.length))`;
  },
  route: (site) => {
    const { draft, owner } = site;
    if (!draft.route) return SOURCES.bus(site);
    draft.root.field('private visits = 0;');
    draft.command(
      draft.root,
      'visit',
      `${draft.root.inject('Router')}.navigate([], { queryParams: { n: ++this.visits } });`,
    );
    return `${owner.inject('ActivatedRoute', { name: 'route' })}.queryParamMap.pipe(map((query) => Number(query.get('n'))))`;
  },
  combined: (site) => `combineLatest([${SOURCES.bus(site)}, timer(10)]).pipe(map(([news]) => news))`,
  merged: (site) => `merge(of(0), ${SOURCES.bus(site)})`,
  joined: (site) => `forkJoin([of(1), ${requestOf(site)}]).pipe(map(([a, b]) => a + b))`,
  'hand-made': () =>
    `new Observable<number>(${arrow("const id = setInterval(() => observer.next(1), 70);\nreturn () => {\n  clearInterval(id);\n  trace('released');\n};", 'observer')})`,
};

/** @type {Record<string, (site: Site) => string>} Each keeps a stream one of numbers. */
const OPERATORS = {
  none: () => '',
  map: () => 'map((n) => n * 2)',
  filter: () => 'filter((n) => n !== 2)',
  tap: () => "tap((n) => trace('passed', n))",
  distinct: () => 'distinctUntilChanged()',
  take: () => 'take(1)',
  skip: () => 'skip(1)',
  start: () => 'startWith(0)',
  scan: () => 'scan((sum, n) => sum + n, 0)',
  debounce: () => 'debounceTime(20)',
  delay: () => 'delay(10)',
  microtask: () => 'observeOn(asapScheduler)',
  'inner request': (site) => `switchMap(() => ${requestOf(site)})`,
  'inner interval': () => 'switchMap(() => interval(70))',
  queue: () => 'concatMap((n) => timer(20).pipe(map(() => n)))',
  recovery: (site) => `switchMap(() => ${requestOf(site, '/api/missing')}.pipe(catchError(() => of(-1))))`,
  share: () => 'share()',
  replay: () => 'shareReplay(1)',
  'finalize that posts': (site) => `finalize(() => setTimeout(() => ${busOf(site)}.post(), 10))`,
  finalize: () => "finalize(() => trace('finalized'))",
  last: () => 'takeLast(1)',
  default: () => 'defaultIfEmpty(-1)',
};

/**
 * An operator that ends the stream, or a statement that keeps the subscription.
 * @typedef {{operator?: string, keep?: (subscription: string) => string}} Teardown
 */

/** @type {Record<string, (site: Site) => Teardown>} */
const TEARDOWNS = {
  none: () => ({}),
  notifier: (site) => notifierOf(site, 'new Subject<void>()', ['next()', 'complete()']),
  'other notifier': (site) =>
    site.choices.pick('notifier', {
      'only next': () => notifierOf(site, 'new Subject<void>()', ['next()']),
      'only complete': () => notifierOf(site, 'new Subject<void>()', ['complete()']),
      replaying: () => notifierOf(site, 'new ReplaySubject<boolean>(1)', ['next(true)', 'complete()']),
    })(),
  field: ({ draft, owner, choices }) => {
    const name = draft.name('subscription');
    const end = `this.${name}?.unsubscribe();`;
    owner.field(`private ${name}?: Subscription;`).on('ngOnDestroy', end);
    if (choices.chance('asked', 0.15)) draft.command(owner, 'isOpen', `trace(this.${name}?.closed);`);
    const restart = choices.chance('restarts', 0.2) ? `${end}\n` : '';
    return { keep: (it) => `${restart}this.${name} = ${it};` };
  },
  bag: (site) => {
    const name = `bag${suffixOf(site)}`;
    site.owner.field(`private ${name} = new Subscription();`).once('ngOnDestroy', `this.${name}.unsubscribe();`);
    return { keep: (it) => `this.${name}.add(${it});` };
  },
  array: (site) => {
    const name = `subscriptions${suffixOf(site)}`;
    site.owner
      .field(`private ${name}: Subscription[] = [];`)
      .once('ngOnDestroy', `this.${name}.forEach((it) => it.unsubscribe());`);
    return { keep: (it) => `this.${name}.push(${it});` };
  },
  flag: (site) => {
    const name = `alive${suffixOf(site)}`;
    site.owner.field(`private ${name} = true;`).once('ngOnDestroy', `this.${name} = false;`);
    return { operator: `takeWhile(() => this.${name})` };
  },
  modern: ({ owner }) => ({ operator: `takeUntilDestroyed(${owner.inject('DestroyRef')})` }),
};

/**
 * A base and its heir cannot have private members of one name.
 * @param {Site} site
 */
const suffixOf = ({ owner }) => (owner.view === owner ? '' : 'OfBase');

/**
 * @param {Site} site
 * @param {string} subject
 * @param {string[]} calls
 */
function notifierOf(site, subject, calls) {
  const name =
    calls.length === 2 && subject.includes('void') ? `destroy${suffixOf(site)}$` : `${site.draft.name('gone')}$`;
  site.owner.field(`private ${name} = ${subject};`);
  calls.forEach((call) => site.owner.once('ngOnDestroy', `this.${name}.${call};`));
  return { operator: `takeUntil(this.${name})` };
}

/** @type {Record<string, (site: Site, statement: string) => void>} */
const STARTS = {
  init: ({ owner }, statement) => owner.on('ngOnInit', statement),
  constructor: (/** @type {Site} */ { owner }, /** @type {string} */ statement) => owner.on('constructor', statement),
  click: ({ draft, owner }, statement) => draft.command(owner, 'listen', statement),
  late: ({ draft, owner }, statement) => draft.command(owner, 'listenSoon', `setTimeout(${arrow(statement)}, 10);`),
};

/**
 * @param {Site} site
 * @param {string} source
 * @param {string} observer
 * @param {string[]} [operators]
 */
export function subscribe(site, source, observer, operators = []) {
  const { choices, owner } = site;
  const farewell = choices.word('farewell', ['none', 'trace before', 'trace after', 'post before', 'post after'], 0.75);
  const bid = () =>
    owner.on('ngOnDestroy', farewell.startsWith('post') ? `${busOf(site)}.post();` : "trace('destroyed');");
  if (farewell.endsWith('before')) bid();
  const { operator = '', keep = (it) => `${it};` } = choices.pick('teardown', TEARDOWNS)(site);
  if (farewell.endsWith('after')) bid();
  const early = operator && operators.some(Boolean) && choices.chance('ends early', 0.25);
  const pipeline = (early ? [operator, ...operators] : [...operators, operator]).filter(Boolean);
  const piped = pipeline.length ? `${source}.pipe(${pipeline.join(', ')})` : source;
  choices.pick('start', STARTS, 0.4)(site, keep(`${piped}.subscribe(${observer})`));
}

/**
 * Subscribes to some stream.
 * @param {Site} site
 * @param {string} statement what is done with each value, `n`
 */
export function onEachValue(site, statement) {
  const { choices } = site;
  const source = choices.pick('source', SOURCES, 0.2)(site);
  const operators = [choices.pick('operator', OPERATORS, 0.3), choices.pick('next operator', OPERATORS, 0.6)].map(
    (it) => it(site),
  );
  const next = arrow(statement, /\bn\b/.test(statement) ? 'n' : '');
  const observer = choices.pick(
    'observer',
    {
      function: next,
      object: `{ next: ${next} }`,
      completing: `{ next: ${next}, ${block('complete()', "trace('complete');")} }`,
    },
    0.5,
  );
  subscribe(site, source, observer, operators);
}

/** @param {Site} site */
export function addSubscription(site) {
  const { draft, owner, choices } = site;
  const neighbour = choices.word('neighbour', ['none', 'posts', 'relays'], 0.6);
  if (neighbour !== 'none') {
    const other = draft.add('Component', 'Neighbour');
    const post = `${busOf({ ...site, owner: other })}.post()`;
    if (neighbour === 'posts') other.on('ngOnDestroy', `${post};`);
    else
      other
        .field(`private waiting = new Subject().pipe(finalize(() => ${post})).subscribe();`)
        .on('ngOnDestroy', 'this.waiting.unsubscribe();');
    owner.show(`<${other.tag}></${other.tag}>`);
  }
  const listener = choices.word('listener', ['page', 'child', 'service'], 0.3);
  const statement = "trace('heard', n);";
  if (listener === 'page') return onEachValue(site, statement);
  if (listener === 'child') {
    const child = draft.add('Component', 'Listener');
    owner.show(`<${child.tag}></${child.tag}>`);
    return onEachValue({ ...site, owner: child }, statement);
  }
  const service = draft.service('Feed', 'component');
  const start = (/** @type {string} */ it) => {
    service.method('start()', it);
    owner.on('ngOnInit', `${owner.inject(service.name)}.start();`);
  };
  const { operator, keep = (it) => `${it};` } = choices.pick('teardown', TEARDOWNS)({ ...site, owner: service });
  return start(
    keep(
      `${busOf({ ...site, owner: service })}.news$${operator ? `.pipe(${operator})` : ''}.subscribe(${arrow(statement, 'n')})`,
    ),
  );
}
