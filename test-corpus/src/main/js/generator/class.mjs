// A class of a generated program, to which independent forms add members, hooks and markup.

/** @typedef {'Component' | 'Directive' | 'Injectable' | 'Pipe'} Kind */
/** @typedef {{type: string, access: string, decorators: string}} Dependency */

/** Put before an expression statement, it asks for an arrow function without braces, if the statement is its body. */
export const CONCISE = '/* concise */';

/** @param {string} name */
export const kebab = (name) => name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();

/** @param {string} name */
export const capitalized = (name) => name[0].toUpperCase() + name.slice(1);

/** @param {string} text */
export const indented = (text) => text.replace(/^(?=.)/gm, '  ');

/**
 * @param {string} head
 * @param {string[]} statements
 */
export const block = (head, ...statements) =>
  statements.some(Boolean) ? `${head} {\n${indented(statements.filter(Boolean).join('\n'))}\n}` : `${head} {}`;

/**
 * @param {string} statements
 * @param {string} [parameters]
 */
export const arrow = (statements, parameters = '') =>
  statements.startsWith(CONCISE) && !statements.includes('\n')
    ? `(${parameters}) => (${statements.slice(CONCISE.length, -1)})`
    : block(`(${parameters}) =>`, statements);

export class Class {
  /** @type {Record<string, string>} the decorator's keys, apart from those that the packaging decides */
  metadata = {};
  /** @type {string[]} */
  markup = [];
  /** @type {string[]} */
  providers = [];
  /** @type {string[]} */
  interfaces = [];
  /** @type {Class | undefined} */
  base;
  /** The class whose template shows this one's members. */
  view = this;
  /** Whether it asks with `inject()` rather than by its constructor. */
  callsInject = false;
  /** Whether its `ngOnDestroy` hides that of its base. */
  forgetsSuper = false;
  /** @type {Set<string>} */
  #fields = new Set();
  /** @type {Set<string>} */
  #methods = new Set();
  /** @type {Map<string, string[]>} */
  #hooks = new Map();
  /** @type {Map<string, Dependency>} */
  #dependencies = new Map();

  /**
   * @param {Kind} kind
   * @param {string} name
   */
  constructor(kind, name) {
    this.kind = kind;
    this.name = name;
    this.tag = `app-${kebab(name)}`;
  }

  get isOnPush() {
    return 'changeDetection' in this.view.metadata;
  }

  makeOnPush() {
    this.metadata.changeDetection = 'ChangeDetectionStrategy.OnPush';
  }

  /** @param {string[]} fields the same text twice is one field */
  field(...fields) {
    fields.forEach((it) => this.#fields.add(it));
    return this;
  }

  /**
   * @param {string} head
   * @param {string[]} statements
   */
  method(head, ...statements) {
    this.#methods.add(block(head, ...statements));
    return this;
  }

  /**
   * @param {string} hook a lifecycle hook, or `constructor`
   * @param {string} statement
   */
  on(hook, statement) {
    this.#hooks.set(hook, [...(this.#hooks.get(hook) ?? []), statement]);
    return this;
  }

  /**
   * @param {string} hook
   * @param {string} statement
   */
  once(hook, statement) {
    return this.#hooks.get(hook)?.includes(statement) ? this : this.on(hook, statement);
  }

  /** @param {string} markup */
  show(markup) {
    this.view.markup.push(markup);
    return this;
  }

  /**
   * @param {string} type
   * @param {{name?: string, shown?: boolean, decorators?: string}} [how] `shown` is for one that a template names
   * @returns {string} the expression for it
   */
  inject(type, { name = type[0].toLowerCase() + type.slice(1), shown = false, decorators = '' } = {}) {
    const access =
      shown || this.#dependencies.get(name)?.access === 'public'
        ? 'public'
        : this.view === this
          ? 'private'
          : 'protected';
    this.#dependencies.set(name, { type, access, decorators });
    return `this.${name}`;
  }

  /** The class without its decorator. */
  toString() {
    const inherited = this.base ? this.base.#dependencies : new Map();
    const own = [...this.#dependencies].filter(
      ([name, { access }]) => !inherited.has(name) || (access === 'public' && inherited.get(name).access !== access),
    );
    const asFields = own.filter(([, it]) => this.#isField(it));
    const fields = [
      ...asFields.map(([name, { access, type }]) => `${access} ${name} = inject(${type});`),
      ...this.#fields,
    ];
    const hooks = [...this.#hooks].filter(([hook]) => hook !== 'constructor');
    const members = [
      fields.join('\n'),
      this.#constructorOf(own.filter(([, it]) => !this.#isField(it))),
      ...hooks.map(([hook, statements]) => this.#hookOf(hook, statements)),
      ...this.#methods,
    ];
    const interfaces = [...this.interfaces, ...hooks.map(([hook]) => hook.slice('ng'.length))];
    const head = [
      `export ${this.view === this ? '' : 'abstract '}class ${this.name}`,
      this.base ? ` extends ${this.base.name}` : '',
      interfaces.length ? ` implements ${interfaces.join(', ')}` : '',
    ];
    return block(head.join(''), members.filter(Boolean).join('\n\n'));
  }

  /** @param {Dependency} dependency */
  #isField(dependency) {
    return this.callsInject && !dependency.decorators;
  }

  /** @param {[string, Dependency][]} own */
  #constructorOf(own) {
    const { base } = this;
    const statements = this.#hooks.get('constructor') ?? [];
    if (!own.length && !statements.length) return '';
    const passed = base ? [...base.#dependencies].filter(([, it]) => !base.#isField(it)) : [];
    const parameters = [
      ...passed
        .filter(([name]) => !own.some(([other]) => other === name))
        .map(([name, it]) => `${it.decorators}${name}: ${it.type}`),
      ...own.map(([name, it]) => `${it.decorators}${it.access} ${name}: ${it.type}`),
    ];
    return block(
      `constructor(${parameters.join(', ')})`,
      base ? `super(${passed.map(([name]) => name).join(', ')});` : '',
      ...statements,
    );
  }

  /**
   * @param {string} hook
   * @param {string[]} statements
   */
  #hookOf(hook, statements) {
    const callsSuper = this.base && this.base.#hooks.has(hook) && !(this.forgetsSuper && hook === 'ngOnDestroy');
    const parameters =
      statements.some((it) => /\bchanges[[.]/.test(it)) && hook === 'ngOnChanges' ? 'changes: SimpleChanges' : '';
    return block(`${hook}(${parameters}): void`, callsSuper ? `super.${hook}();` : '', ...statements);
  }
}
