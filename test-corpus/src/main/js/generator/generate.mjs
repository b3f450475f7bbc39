// Composes a program: a page with a few independent parts, a way to put it on the screen, and steps that use it all.
import { Choices } from './choices.mjs';
import { Draft } from './draft.mjs';
import { addForm } from './forms/controls.mjs';
import { addDirective } from './forms/directives.mjs';
import { addField } from './forms/fields.mjs';
import { addInjection, addInterceptors } from './forms/injection.mjs';
import { addList } from './forms/lists.mjs';
import { addModuleWork } from './forms/modules.mjs';
import { mountPage } from './forms/mounts.mjs';
import { addOutput } from './forms/outputs.mjs';
import { addQuery } from './forms/queries.mjs';
import { addSubscription } from './forms/streams.mjs';
import { addSubject } from './forms/subjects.mjs';
import { Packaging } from './packaging.mjs';

/** @import { Program } from '../behaviour/program.mjs' */
/** @import { Plan } from './choices.mjs' */
/** @import { Site } from './draft.mjs' */

/** The keys that choose a page's parts, each with the likelihood that the part is left out. */
export const PARTS = { first: 0, second: 0.35, third: 0.7 };

/** @type {Record<string, (site: Site) => void>} The forms that most code has are listed more than once. */
const FORMS = {
  nothing: () => {},
  field: addField,
  'field (2)': addField,
  'field (3)': addField,
  'field (4)': addField,
  subject: addSubject,
  'subject (2)': addSubject,
  'subject (3)': addSubject,
  subscription: addSubscription,
  'subscription (2)': addSubscription,
  list: addList,
  'list (2)': addList,
  directive: addDirective,
  modules: addModuleWork,
  output: addOutput,
  query: addQuery,
  form: addForm,
  injection: addInjection,
  interceptors: addInterceptors,
};

const STRICTNESS = {
  strict: { strict: true, strictTemplates: true, useDefineForClassFields: false },
  loose: { strict: false, strictTemplates: false, useDefineForClassFields: false },
  'defined fields': { strict: true, strictTemplates: true, useDefineForClassFields: true },
};

/** Longer than most delays in a program, so that their results are seen before the next action can refresh the page. */
const PAUSE = 'wait 50';

/**
 * @param {Plan} plan
 * @returns {{program: Program, made: Map<string, string>}}
 */
export function generate(plan) {
  const choices = new Choices(plan);
  const { strictTemplates, ...options } = choices.pick('compiler', STRICTNESS, 0.3);
  const draft = new Draft(choices, options.useDefineForClassFields);
  if (choices.chance('page on push', 0.15)) draft.page.makeOnPush();
  mountPage({ draft, owner: draft.root, choices: choices.of('mount') });
  for (const [key, absent] of Object.entries(PARTS)) {
    const add = choices.pick(key, FORMS, absent);
    if (add === FORMS.nothing) continue;
    add({
      draft,
      owner: choices.of(key).chance('inherited', 0.15) ? baseOf(draft, choices) : draft.page,
      choices: choices.of(key),
    });
  }
  const tsconfig = {
    compilerOptions: { ...options, target: 'ES2022', module: 'preserve', experimentalDecorators: true },
    angularCompilerOptions: { strictTemplates },
  };
  const files = {
    ...new Packaging(draft, choices).files(),
    'trace.d.ts': 'declare function trace(...values: unknown[]): void;\n',
    'tsconfig.json': `${JSON.stringify(tsconfig)}\n`,
  };
  return { program: { files, steps: stepsOf(draft), zone: true }, made: choices.made };
}

/**
 * @param {Draft} draft
 * @param {Choices} choices
 */
function baseOf(draft, choices) {
  const { page } = draft;
  if (!page.base) {
    page.base = draft.add('Directive', 'PageBase');
    page.base.view = page;
    page.forgetsSuper = choices.chance('forgets super', 0.2);
  }
  return page.base;
}

/**
 * Every action is taken calmly, then in a rush that ends with the page's removal, then without the page, and again with
 * a new one.
 * @param {Draft} draft
 */
function stepsOf(draft) {
  const actions = [...draft.actions];
  const calmly = actions.flatMap((action) => [action, PAUSE]);
  const toggle = draft.root.markup.some((it) => it.includes('id="toggle"')) ? ['click #toggle', PAUSE] : [];
  return [
    PAUSE,
    ...calmly,
    ...calmly,
    ...actions,
    ...(toggle.length ? [...toggle, ...calmly, ...toggle] : [PAUSE]),
    ...calmly,
  ];
}
