// Dependencies: what is asked for, who provides it, and how many there are of it.
import { requestOf } from './streams.mjs';

/** @import { Class } from '../class.mjs' */
/** @import { Site } from '../draft.mjs' */

/**
 * A service whose instances can be told apart.
 * @param {Site} site
 */
function counterOf({ draft, choices }) {
  const scope = choices.word('scope', ['root', 'application', 'page module', 'shared module', 'component']);
  const counter = draft.service('Counter', scope).field('private calls = 0;').method('next()', 'return ++this.calls;');
  if (choices.chance('announced', 0.3)) counter.on('constructor', "trace('counter made');");
  if (scope !== 'component' && choices.chance('provided again', 0.3))
    draft.providersOf(choices.word('again in', ['component', 'page module'])).push(counter.name);
  const optional = { decorators: '@Optional() ' };
  if (choices.chance('also in the root'))
    draft.command(draft.root, 'count', `trace(${draft.root.inject(counter.name, optional)}?.next());`);
  return counter;
}

/** @type {Record<string, (site: Site) => string>} Each gives an expression that tells what the owner got. */
const DEPENDENCIES = {
  service: (site) => `${site.owner.inject(counterOf(site).name)}.next()`,
  flagged(site) {
    const flag = site.choices.word('flag', ['SkipSelf', 'Self', 'Host']);
    return `${site.owner.inject(counterOf(site).name, { decorators: `@Optional() @${flag}() ` })}?.next()`;
  },
  token({ draft, owner, choices }) {
    const token = draft.name('LIMIT');
    draft.files.set(`${token.toLowerCase()}.ts`, `export const ${token} = new InjectionToken<number>('limit');\n`);
    const values = choices.pick('values', { one: [1], none: [], overridden: [1, 2], many: [1, 2, 3] });
    const many = values.length === 3;
    values.forEach((value) => {
      const scope = choices.word(`scope of ${value}`, ['application', 'page module', 'shared module']);
      draft.providersOf(scope).push(`{ provide: ${token}, useValue: ${value}${many ? ', multi: true' : ''} }`);
    });
    return owner.inject(many ? 'number[]' : 'number', {
      name: token.toLowerCase(),
      decorators: `${values.length ? '' : '@Optional() '}@Inject(${token}) `,
    });
  },
  hierarchy(site) {
    const { draft, owner, choices } = site;
    const { name } = counterOf(site);
    const heir = draft.service('Heir', 'component');
    heir.base = draft.service('Ancestor', 'none');
    heir.base.view = heir;
    heir.base.field('early = 0;').on('constructor', `this.early = ${heir.base.inject(name)}.next();`);
    if (choices.chance('own dependency')) heir.inject('ElementRef', { name: 'host' });
    heir.method('next()', `return [this.early, ${heir.inject(name)}.next()];`);
    return `${owner.inject(heir.name)}.next()`;
  },
  'made by hand'(site) {
    const { draft, owner, choices } = site;
    const { name } = counterOf(site);
    const client = draft.service('Client', 'none');
    client.callsInject = false;
    client.method('next()', `return ${client.inject(name)}.next();`);
    if (choices.chance('in a method')) return `new ${client.name}(new ${name}()).next()`;
    draft.page.providers.push(
      `{ provide: ${client.name}, useFactory: (it: ${name}) => new ${client.name}(it), deps: [${name}] }`,
    );
    return `${owner.inject(client.name)}.next()`;
  },
};

/** @param {Site} site */
export function addInjection(site) {
  const { draft, owner, choices } = site;
  const value = choices.pick('dependency', DEPENDENCIES)(site);
  const name = draft.name('got');
  choices.pick('use', {
    click: () => draft.command(owner, 'use', `trace(${value});`),
    constructor: () => owner.on('constructor', `trace(${value});`),
    field: () => {
      if (draft.definesFields) owner.field(`${name}: unknown;`).on('constructor', `this.${name} = ${value};`);
      else owner.field(`${name} = ${value};`);
      owner.show(`<p>{{ ${name} | json }}</p>`);
    },
  })();
}

/** @type {Record<string, (interceptor: Class, site: Site) => string[]>} */
const INTERCEPTIONS = {
  header: ({ name }) => [`return next.handle(request.clone({ headers: request.headers.append('Via', '${name}') }));`],
  counting: (it) => {
    it.field('private seen = 0;');
    return ['return next.handle(request.clone({ setHeaders: { Seen: `${++this.seen}` } }));'];
  },
  spinner: (it, { draft }) => {
    const spinner = draft.shared('Spinner', (service) => {
      service.field('busy = 0;');
      draft.root.inject(service.name, { shown: true });
      draft.root.show('<p>{{ spinner.busy }}</p>');
    });
    const busy = `${it.inject(spinner)}.busy`;
    return [`${busy}++;`, `return next.handle(request).pipe(finalize(() => ${busy}--));`];
  },
};

/** @param {Site} site */
export function addInterceptors(site) {
  const { draft, owner, choices } = site;
  for (const key of choices.chance('two') ? ['interceptor', 'other interceptor'] : ['interceptor']) {
    const it = draft.service('Interceptor', 'none');
    it.interfaces.push('HttpInterceptor');
    it.method(
      'intercept(request: HttpRequest<unknown>, next: HttpHandler)',
      ...choices.pick(key, INTERCEPTIONS)(it, site),
    );
    const scope = choices.word(`${key}.scope`, ['application', 'page module', 'shared module'], 0.5);
    draft.providersOf(scope).push(`{ provide: HTTP_INTERCEPTORS, useClass: ${it.name}, multi: true }`);
  }
  draft.command(owner, 'fetchNext', `${requestOf(site)}.subscribe((n) => trace('answer', n));`);
}
