// Turns a draft's classes into files: standalone or in NgModules, with their routes and their start.
import { block, indented, kebab } from './class.mjs';
import { withImports } from './imports.mjs';

/** @import { Files } from '../compiler/compile.mjs' */
/** @import { Choices } from './choices.mjs' */
/** @import { Class } from './class.mjs' */
/** @import { Draft } from './draft.mjs' */

/** What a template needs for a piece of text: as a standalone class, and as a module. */
const TEMPLATE_NEEDS = [
  ...['If', 'For', 'Switch', 'SwitchCase', 'SwitchDefault', 'Class', 'Style', 'TemplateOutlet', 'ComponentOutlet'].map(
    (it) => [`ng${it}`, `Ng${it}`, 'CommonModule'],
  ),
  ['| async', 'AsyncPipe', 'CommonModule'],
  ['| json', 'JsonPipe', 'CommonModule'],
  ['ngModel', 'FormsModule', 'FormsModule'],
  ['formControl', 'ReactiveFormsModule', 'ReactiveFormsModule'],
  ['router-outlet', 'RouterOutlet', 'RouterModule'],
];

/** @param {string[]} items */
const list = (items) => (items.length ? `[${[...new Set(items)].join(', ')}]` : '');

/** @param {Record<string, string>} keys those without a value are left out */
function objectOf(keys) {
  const lines = Object.entries(keys).flatMap(([key, value]) => (value ? [`${key}: ${value},`] : []));
  return lines.length ? `{\n${indented(lines.join('\n'))}\n}` : '';
}

/** @param {Class[]} classes */
const namesOf = (classes) => classes.map(({ name }) => name);

/** @param {Class} user */
const needsOf = (user) => TEMPLATE_NEEDS.filter(([text]) => user.markup.some((markup) => markup.includes(text)));

/**
 * @param {Class} user
 * @param {Class} used
 */
function uses(user, used) {
  const name = (used.metadata.selector ?? used.metadata.name)?.replace(/['[\]]/g, '');
  return (
    user !== used &&
    name !== undefined &&
    user.markup.some((markup) => new RegExp(`[<\\s[*]${name}(?![\\w-])`).test(markup))
  );
}

export class Packaging {
  /** @type {Files} */
  #files = {};
  #draft;
  #choices;
  #usesHttp;

  /**
   * @param {Draft} draft
   * @param {Choices} choices
   */
  constructor(draft, choices) {
    this.#draft = draft;
    this.#choices = choices;
    this.#usesHttp = draft.classes.some((it) => `${it}`.includes('HttpClient'));
  }

  /** @returns {Files} */
  files() {
    const layout = this.#choices.word(
      'layout',
      ['standalone', 'one module', 'feature module', 'feature and shared modules'],
      0.1,
    );
    const declarables = this.#draft.classes.filter(({ metadata }) => metadata.selector ?? metadata.name);
    const declared =
      layout === 'standalone' ? [] : declarables.filter((it) => !this.#isStandaloneLeaf(it, declarables));
    for (const it of this.#draft.classes) this.#writeClass(it, declarables, declared.includes(it));
    if (layout === 'standalone') this.#writeStandaloneStart();
    else this.#writeModules(layout, declarables, declared);
    return withImports({ ...this.#files, ...Object.fromEntries(this.#draft.files) });
  }

  /**
   * @param {Class} candidate
   * @param {Class[]} declarables
   */
  #isStandaloneLeaf(candidate, declarables) {
    const isLeaf =
      !['Root', 'Page', 'Other'].includes(candidate.name) && !declarables.some((it) => uses(candidate, it));
    return isLeaf && this.#choices.chance(`${candidate.name}.standalone`, 0.15);
  }

  /**
   * @param {Class} it
   * @param {Class[]} declarables
   * @param {boolean} declared
   */
  #writeClass(it, declarables, declared) {
    const file = kebab(it.name);
    const keys = { ...it.metadata, standalone: declared ? 'false' : '', providers: list(it.providers) };
    if (it.kind === 'Component') {
      const markup = it.markup.join('\n');
      const whole = !declared && needsOf(it).length > 0 && this.#choices.chance(`${it.name}.modules`, 0.3);
      const imports = [
        ...needsOf(it).map((need) => need[whole ? 2 : 1]),
        ...namesOf(declarables.filter((other) => uses(it, other))),
      ];
      const external = this.#choices.chance(`${it.name}.html`, 0.25);
      if (external) this.#files[`${file}.html`] = `${markup}\n`;
      const template = it.markup.length > 1 || markup.includes('\n') ? `\`\n${indented(markup)}\n\`` : `\`${markup}\``;
      Object.assign(
        keys,
        { imports: declared ? '' : list(imports) },
        external ? { templateUrl: `'./${file}.html'` } : { template },
      );
    }
    this.#files[`${file}.ts`] = `@${it.kind}(${objectOf(keys)})\n${this.#draft.finish(`${it}`)}\n`;
  }

  /** @param {string} target the keys by which the page's route finds what it shows */
  #writeRoutes(target) {
    const keys = ["path: 'page'", target, ...(this.#draft.route?.keys ?? [])];
    const routes = [
      "{ path: '', redirectTo: 'page', pathMatch: 'full' },",
      `{ ${keys.join(', ')} },`,
      "{ path: '**', component: Other },",
    ];
    this.#files['routes.ts'] = `export const routes: Routes = [\n${indented(routes.join('\n'))}\n];\n`;
  }

  #zone() {
    return `provideZoneChangeDetection(${this.#choices.pick('zone', { plain: '', coalescing: '{ eventCoalescing: true }' }, 0.6)})`;
  }

  #writeStandaloneStart() {
    const { route, providers, pageProviders, sharedProviders } = this.#draft;
    const scoped = [
      ...this.#draft.pageImports.map((it) => `importProvidersFrom(${it})`),
      ...sharedProviders,
      ...pageProviders,
    ];
    if (route) {
      const target = route.lazy ? "loadComponent: () => import('./page').then((m) => m.Page)" : 'component: Page';
      this.#writeRoutes(scoped.length ? `${target}, providers: ${list(scoped)}` : target);
    }
    const all = [
      this.#zone(),
      ...(this.#usesHttp ? ['provideHttpClient(withInterceptorsFromDi())'] : []),
      ...(route ? ['provideRouter(routes)'] : scoped),
      ...providers,
    ];
    this.#files['main.ts'] = `bootstrapApplication(Root, ${objectOf({ providers: list(all) })});\n`;
  }

  /**
   * @param {string} layout
   * @param {Class[]} declarables
   * @param {Class[]} declared
   */
  #writeModules(layout, declarables, declared) {
    const { route, root, page, providers, pageProviders, sharedProviders } = this.#draft;
    const hasFeature = layout !== 'one module' || Boolean(route?.lazy);
    const hasShared = layout === 'feature and shared modules';
    /** @param {Class} it */
    const moduleOf = (it) => {
      if (!hasFeature || it === root || it.name === 'Other') return 'App';
      if (it !== page && hasShared) return 'Shared';
      return it !== page && uses(root, it) ? 'App' : 'Page';
    };
    /** @type {(name: string, imports: string[], provided: string[], more: (own: Class[]) => Record<string, string>) => void} */
    const write = (name, imports, provided, more) => {
      const own = declared.filter((it) => moduleOf(it) === name);
      const leaves = declarables.filter((it) => !declared.includes(it) && own.some((user) => uses(user, it)));
      const needs = own
        .flatMap(needsOf)
        .map((need) => need[2])
        .filter((it) => name !== 'App' || !['CommonModule', 'RouterModule'].includes(it));
      const keys = {
        declarations: list(namesOf(own)),
        imports: list([...imports, ...needs, ...namesOf(leaves)]),
        providers: list(provided),
        ...more(own),
      };
      this.#files[`${kebab(name)}.module.ts`] =
        `@NgModule(${objectOf(keys) || '{}'})\n${block(`export class ${name}Module`, this.#draft.moduleConstructors[name] ?? '')}\n`;
    };
    const shared = hasShared ? ['SharedModule'] : [];
    const featureProviders = [...(hasShared ? [] : sharedProviders), ...pageProviders];
    if (hasShared) {
      const passesOn = this.#choices.chance('shared exports a directive of its imports', 0.3);
      write('Shared', passesOn ? ['CommonModule'] : [], sharedProviders, (own) => ({
        exports: list([...namesOf(own), ...(passesOn ? ['NgClass'] : [])]),
      }));
    }
    if (hasFeature) {
      const routing = route?.lazy ? ["RouterModule.forChild([{ path: '', component: Page }])"] : [];
      write('Page', [...shared, ...this.#draft.pageImports, ...routing], featureProviders, () => ({
        exports: route ? '' : '[Page]',
      }));
    }
    if (route)
      this.#writeRoutes(
        route.lazy ? "loadChildren: () => import('./page.module').then((m) => m.PageModule)" : 'component: Page',
      );
    const zoneInCall = this.#choices.chance('zone in the call');
    const imports = [
      'BrowserModule',
      ...(this.#usesHttp ? ['HttpClientModule'] : []),
      ...shared,
      ...(hasFeature ? [] : this.#draft.pageImports),
      ...(hasFeature && !route?.lazy ? ['PageModule'] : []),
      ...(route ? ['RouterModule.forRoot(routes)'] : []),
    ];
    write(
      'App',
      imports,
      [...(zoneInCall ? [] : [this.#zone()]), ...(hasFeature ? [] : featureProviders), ...providers],
      () => ({ bootstrap: '[Root]' }),
    );
    this.#files['main.ts'] =
      `platformBrowser().bootstrapModule(AppModule${zoneInCall ? `, { applicationProviders: [${this.#zone()}] }` : ''});\n`;
  }
}
