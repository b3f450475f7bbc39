// A program while its forms are being chosen.
import { Class, CONCISE, kebab } from './class.mjs';

/** @import { Choices } from './choices.mjs' */
/** @import { Kind } from './class.mjs' */

/**
 * What a form is given.
 * @typedef {object} Site
 * @property {Draft} draft
 * @property {Class} owner the class that gets its code: the page, or the page's base
 * @property {Choices} choices
 */

/**
 * @param {Site} site
 * @param {string} key
 * @returns {Site}
 */
export const within = (site, key) => ({ ...site, choices: site.choices.of(key) });

export class Draft {
  /** @type {Class[]} */
  classes = [];
  /** @type {Map<string, string>} files that hold no decorated class, without their imports */
  files = new Map();
  /** @type {Set<string>} the steps that make something happen on the page */
  actions = new Set();
  /** @type {string[]} the application's providers */
  providers = [];
  /** @type {string[]} those of the module or the route that holds the page */
  pageProviders = [];
  /** @type {string[]} those of the module that holds the page's children */
  sharedProviders = [];
  /** @type {Record<string, string>} the constructors of NgModules, by the first word of their names */
  moduleConstructors = {};
  /** @type {string[]} what the page's module imports besides; without one, the application takes their providers */
  pageImports = [];
  /** @type {{owner: Class, statements: string[]}[]} callbacks in which a later part may put its own statements */
  openings = [];
  /** @type {{keys: string[], lazy: boolean} | undefined} the page's route, if it has one */
  route;
  /** @type {Map<string, number>} */
  #names = new Map();
  #choices;

  /**
   * @param {Choices} choices
   * @param {boolean} definesFields whether fields are initialised before a constructor's parameters are stored
   */
  constructor(choices, definesFields) {
    this.#choices = choices;
    this.definesFields = definesFields;
    this.root = this.add('Component', 'Root');
    this.page = this.add('Component', 'Page');
  }

  /**
   * A name that the program does not use yet.
   * @param {string} stem
   */
  name(stem) {
    const count = (this.#names.get(stem) ?? 0) + 1;
    this.#names.set(stem, count);
    return count === 1 ? stem : `${stem}${count}`;
  }

  /**
   * @param {Kind} kind
   * @param {string} stem
   */
  add(kind, stem) {
    const added = new Class(kind, this.name(stem));
    added.callsInject = this.#choices.chance(`${added.name}.inject`, 0.2);
    if (kind === 'Component') added.metadata.selector = `'${added.tag}'`;
    this.classes.push(added);
    return added;
  }

  /**
   * @param {string} stem
   * @param {'root' | 'application' | 'page module' | 'shared module' | 'component' | 'none'} [scope]
   */
  service(stem, scope = 'root') {
    const service = this.add('Injectable', stem);
    if (scope === 'root') service.metadata.providedIn = "'root'";
    else if (scope !== 'none') this.providersOf(scope).push(service.name);
    return service;
  }

  /** @param {'application' | 'page module' | 'shared module' | 'component'} scope */
  providersOf(scope) {
    const { providers, pageProviders, sharedProviders, page } = this;
    return {
      application: providers,
      'page module': pageProviders,
      'shared module': sharedProviders,
      component: page.providers,
    }[scope];
  }

  /**
   * A root service of which the program has only one, however many forms ask for it.
   * @param {string} name
   * @param {(service: Class, choices: Choices) => void} build
   */
  shared(name, build) {
    if (!this.#names.has(name)) build(this.service(name), this.#choices.of(name));
    return name;
  }

  /**
   * Shows a button, which the steps will click.
   * @param {Class} owner
   * @param {string} statement
   */
  button(owner, statement) {
    const id = kebab(this.name('button'));
    owner.show(`<button id="${id}" (click)="${statement}"></button>`);
    this.actions.add(`click #${id}`);
  }

  /**
   * Shows a button that runs a new method.
   * @param {Class} owner
   * @param {string} stem
   * @param {string[]} statements
   */
  command(owner, stem, ...statements) {
    const name = this.name(stem);
    owner.method(
      `${statements.some((it) => /^(const \w+ = )?await /m.test(it)) ? 'async ' : ''}${name}()`,
      ...statements,
    );
    this.button(owner, `${name}()`);
  }

  /**
   * A line that stands for the statements that later parts add.
   * @param {Class} owner
   */
  open(owner) {
    return `/* opening ${this.openings.push({ owner, statements: [] }) - 1} */`;
  }

  /**
   * Fills the openings of a class's text, and takes its other marks out.
   * @param {string} text
   */
  finish(text) {
    return text
      .replaceAll(CONCISE, '')
      .replace(/^( *)\/\* opening (\d+) \*\/\n/gm, (_, indent, index) =>
        this.openings[index].statements.map((it) => `${it.replace(/^/gm, indent)}\n`).join(''),
      );
  }

  /**
   * Declares a field whose value needs a dependency.
   * @param {Class} owner
   * @param {string} name
   * @param {string} type
   * @param {string} value
   */
  dependentField(owner, name, type, value) {
    if (this.definesFields && !owner.callsInject)
      owner.field(`${name}: ${type};`).on('constructor', `this.${name} = ${value};`);
    else owner.field(`${name} = ${value};`);
  }
}
