// How the page gets into the root, and how it leaves again: by the button `toggle`.

/** @import { Class } from '../class.mjs' */
/** @import { Site } from '../draft.mjs' */

/**
 * @param {Site} site
 * @param {string} statement
 */
function toggle({ owner, choices }, statement) {
  const body = choices.chance('late', 0.2) ? `setTimeout(() => {\n  ${statement}\n}, 10);` : statement;
  owner.method('toggle()', body).show('<button id="toggle" (click)="toggle()"></button>');
}

/**
 * @param {Site} site
 * @param {string} markup
 */
const whileShown = (site, markup) =>
  toggle({ ...site, owner: site.owner.field('shown = true;').show(markup) }, 'this.shown = !this.shown;');

/** @type {Record<string, (guard: Class, site: Site) => string>} Each gives the route's key. */
const GUARDS = {
  allowing(guard) {
    guard
      .method('canActivate(route: ActivatedRouteSnapshot)', "trace('asked', route.routeConfig?.path);", 'return true;')
      .interfaces.push('CanActivate');
    return `canActivate: [${guard.name}]`;
  },
  counting(guard) {
    guard.field('private visits = 0;').interfaces.push('CanActivate');
    guard.method('canActivate()', `return ++this.visits === 1 || ${guard.inject('Router')}.parseUrl('/refused');`);
    return `canActivate: [${guard.name}]`;
  },
  late(guard, { draft }) {
    const session = draft.shared('Session', (it) => it.field('user$ = new BehaviorSubject(true);'));
    guard
      .method('canMatch()', `return timer(10).pipe(switchMap(() => ${guard.inject(session)}.user$));`)
      .interfaces.push('CanMatch');
    return `canMatch: [${guard.name}]`;
  },
  resolving(guard, { draft }) {
    guard
      .method('resolve()', `return ${guard.inject('HttpClient', { name: 'http' })}.get<number>('/api/next');`)
      .interfaces.push('Resolve<number>');
    draft.page.field('resolved = 0;').show('<p>{{ resolved }}</p>');
    draft.page.on(
      'ngOnInit',
      `this.resolved = ${draft.page.inject('ActivatedRoute', { name: 'route' })}.snapshot.data['n'];`,
    );
    return `resolve: { n: ${guard.name} }`;
  },
};

/** @type {Record<string, (site: Site) => void>} What the root does about the pages of its outlet. */
const SHELLS = {
  nothing: ({ owner }) => owner.show('<router-outlet></router-outlet>'),
  'counts navigations'({ owner }) {
    const ends = `${owner.inject('Router')}.events.pipe(filter((event) => event instanceof NavigationEnd))`;
    owner.field('arrivals = 0;').on('ngOnInit', `${ends}.subscribe(() => this.arrivals++);`);
    owner.show('<p>{{ arrivals }}</p>\n<router-outlet></router-outlet>');
  },
  'writes into the page'({ draft, owner, choices }) {
    // An untyped write puts every member of that name in doubt, in the other programs of a batch too.
    const name = `heading${choices.seed}`;
    draft.page.field(`${choices.chance('input') ? '@Input() ' : ''}${name} = '';`).show(`<h1>{{ ${name} }}</h1>`);
    owner.field('current: any;').show('<router-outlet (activate)="current = $event"></router-outlet>');
    if (!draft.page.isOnPush) draft.command(owner, 'rename', `this.current.${name} += 'h';`);
  },
};

/**
 * @param {Site} site
 * @param {boolean} lazy
 */
function byRoute(site, lazy) {
  const { draft, owner, choices } = site;
  draft.add('Component', 'Other').show('other');
  const guard = choices.perhaps('guard', GUARDS, 0.3);
  draft.route = {
    lazy,
    keys: guard ? [guard(draft.service('Guard', choices.word('guard scope', ['root', 'application'], 0.5)), site)] : [],
  };
  const router = owner.inject('Router');
  choices.pick('shell', SHELLS, 0.5)(site);
  toggle(site, `${router}.navigateByUrl(${router}.url.startsWith('/page') ? '/other' : '/page');`);
}

/** @type {Record<string, (site: Site) => void>} */
const MOUNTS = {
  fixed: ({ owner }) => owner.show('<app-page></app-page>'),
  condition: (site) => whileShown(site, '<app-page *ngIf="shown"></app-page>'),
  'two copies': (site) => whileShown(site, '<app-page *ngIf="shown"></app-page>\n<app-page></app-page>'),
  projected(site) {
    site.draft.add('Component', 'Frame').show('<main><ng-content></ng-content></main>');
    whileShown(site, '<app-frame><app-page *ngIf="shown"></app-page></app-frame>');
  },
  outlet(site) {
    site.owner.field('page = Page;');
    whileShown(site, '<ng-container *ngComponentOutlet="shown ? page : null"></ng-container>');
  },
  created(site) {
    const container = site.owner.inject('ViewContainerRef', { name: 'container' });
    site.owner.on('ngOnInit', `${container}.createComponent(Page);`);
    toggle(site, `if (${container}.length) ${container}.clear(); else ${container}.createComponent(Page);`);
  },
  route: (site) => byRoute(site, false),
  'lazy route': (site) => byRoute(site, true),
};

/** @param {Site} site */
export const mountPage = (site) => site.choices.pick('by', MOUNTS)(site);
