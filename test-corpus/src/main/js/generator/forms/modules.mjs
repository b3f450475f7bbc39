// What NgModules do besides declaring: run code, and provide for others.
import { block } from '../class.mjs';

/** @import { Site } from '../draft.mjs' */

/** @type {Record<string, (site: Site, registry: string) => void>} Each adds to the `names` of a service. */
const WORK = {
  'in a constructor'({ draft, choices }, registry) {
    for (const module of choices.pick('modules', {
      app: ['App'],
      page: ['Page'],
      shared: ['Shared'],
      all: ['App', 'Page', 'Shared'],
    })) {
      draft.moduleConstructors[module] = block(
        `constructor(registry: ${registry})`,
        `registry.names.push('${module}');`,
      );
    }
  },
  'in an initializer'({ draft, choices }, registry) {
    const factory = `(registry: ${registry}) => () => void registry.names.push('initialized')`;
    const scope = choices.word('scope', ['application', 'page module', 'shared module']);
    draft
      .providersOf(scope)
      .push(`{ provide: APP_INITIALIZER, useFactory: ${factory}, deps: [${registry}], multi: true }`);
  },
  'in a module of services'({ draft, choices }, registry) {
    const name = draft.name('Tools');
    const push = `registry.names.push('${name}');`;
    const work = choices.pick('work', {
      always: push,
      once: `if (!registry.names.includes('${name}')) ${push}`,
      none: '',
    });
    const provision = choices.word('provides', ['nothing', 'itself', 'for the root']);
    const members = [
      work && block(`constructor(registry: ${registry})`, work),
      provision === 'for the root'
        ? block(
            `static forRoot(): ModuleWithProviders<${name}Module>`,
            `return { ngModule: ${name}Module, providers: [${registry}] };`,
          )
        : '',
    ];
    const decorator = `@NgModule({${provision === 'itself' ? ` providers: [${registry}] ` : ''}})`;
    draft.files.set(
      `${name.toLowerCase()}.module.ts`,
      `${decorator}\n${block(`export class ${name}Module`, ...members)}\n`,
    );
    draft.pageImports.push(`${name}Module${provision === 'for the root' ? '.forRoot()' : ''}`);
  },
};

/** @param {Site} site */
export function addModuleWork(site) {
  const { draft, owner, choices } = site;
  const registry = draft.service('Registry').field('names: string[] = [];').name;
  choices.pick('work', WORK)({ ...site, choices: choices.of('work') }, registry);
  for (const asker of [owner, draft.root]) draft.command(asker, 'list', `trace(${asker.inject(registry)}.names);`);
}
