// A directive or a pipe that changes the page on its own account.
import { arrow, kebab } from '../class.mjs';
import { busOf } from './streams.mjs';

/** @import { Site } from '../draft.mjs' */

/**
 * @param {Site} site
 * @param {string} stem
 */
function directiveOf({ draft }, stem) {
  const it = draft.add('Directive', stem);
  it.metadata.selector = `'[app${it.name}]'`;
  return { it, attribute: `app${it.name}` };
}

/**
 * Runs a statement of a class without a view of its own.
 * @param {Site} site
 * @param {string} statement
 */
function stir(site, statement) {
  const { owner, choices } = site;
  const marks = site.draft.page.isOnPush || choices.chance('marks', 0.2);
  const work = arrow(
    marks ? `${statement}\n${owner.inject('ChangeDetectorRef', { name: 'cdr' })}.markForCheck();` : statement,
  );
  const news = () => `${busOf(site)}.news$.subscribe(${work});`;
  const start = choices.pick('stirred by', { timer: () => `setTimeout(${work}, 10);`, news });
  owner.on(owner.kind === 'Pipe' ? 'constructor' : 'ngOnInit', start());
}

/** @type {Record<string, (site: Site) => void>} */
const DIRECTIVES = {
  'host binding'(site) {
    const { it, attribute } = directiveOf(site, 'Glow');
    stir({ ...site, owner: it.field("@HostBinding('attr.data-level') level = 0;") }, 'this.level++;');
    site.owner.show(`<p ${attribute}></p>`);
  },
  'host listener'(site) {
    const { it, attribute } = directiveOf(site, 'Press');
    it.field("@HostBinding('class.pressed') pressed = false;");
    it.method("@HostListener('mousedown')\npress()", 'this.pressed = !this.pressed;', 'return this.pressed;');
    site.owner.show(`<p class="${attribute}" ${attribute}></p>`);
    site.draft.actions.add(`mousedown .${attribute}`);
  },
  exported(site) {
    const { it, attribute } = directiveOf(site, 'Meter');
    it.metadata.exportAs = "'meter'";
    stir({ ...site, owner: it.field('level = 0;') }, 'this.level++;');
    site.owner.show(`<p ${attribute} #${attribute}Ref="meter">{{ ${attribute}Ref.level }}</p>`);
  },
  structural(site) {
    const { it, attribute } = directiveOf(site, 'Reveal');
    const [container, template] = [
      it.inject('ViewContainerRef', { name: 'container' }),
      it.inject('TemplateRef<unknown>', { name: 'template' }),
    ];
    it.callsInject = false;
    stir({ ...site, owner: it }, `${container}.createEmbeddedView(${template}, { $implicit: ${container}.length });`);
    site.owner.show(`<p *${attribute}="let n">{{ n }}</p>`);
  },
  'context that changes'(site) {
    const { it, attribute } = directiveOf(site, 'Tick');
    const [container, template] = [
      it.inject('ViewContainerRef', { name: 'container' }),
      it.inject('TemplateRef<unknown>', { name: 'template' }),
    ];
    it.callsInject = false;
    it.field('private context = { $implicit: 0 };').on(
      'ngOnInit',
      `${container}.createEmbeddedView(${template}, this.context);`,
    );
    stir({ ...site, owner: it }, 'this.context.$implicit++;');
    site.owner.show(`<p *${attribute}="let n">{{ n }}</p>`);
  },
  'impure pipe'(site) {
    const pipe = site.draft
      .add('Pipe', 'Age')
      .field('private age = 0;')
      .method('transform(prefix: string)', 'return prefix + this.age;');
    Object.assign(pipe.metadata, { name: `'with${pipe.name}'`, pure: 'false' });
    stir({ ...site, owner: pipe }, 'this.age++;');
    site.owner.show(`<p>{{ 'age ' | with${pipe.name} }}</p>`);
  },
  'component of a whole module'(site) {
    const { draft, choices } = site;
    const badge = draft.add('Component', 'Badge').field("@Input() text = '';").show('{{ text }}');
    const { it, attribute } = directiveOf(site, 'Slot');
    const container = it.inject('ViewContainerRef', { name: 'container' });
    const cdr = it.inject('ChangeDetectorRef', { name: 'cdr' });
    it.method('private load(): Promise<any>', `return import('./${kebab(badge.name)}');`);
    const setting = choices.pick('set', { 'by key': "instance[this.key] = 'set';", 'by name': "instance.text = 'set';" });
    const creation = `const { instance } = ${container}.createComponent<any>(Object.values<any>(file)[0]);`;
    it.field("private key = 'text';").on(
      'ngOnInit',
      `this.load().then((file) => {\n  ${creation}\n  ${setting}\n  ${cdr}.markForCheck();\n});`,
    );
    site.owner.show(`<p ${attribute}></p>`);
  },
  clock({ draft, owner }) {
    const [name, end] = [draft.name('waiting'), draft.name('deadline')];
    owner.field(`private ${end} = 0;`).method(`get ${name}()`, `return Date.now() < this.${end};`);
    owner.show(`<p>{{ ${name} }}</p>`);
    // The timer does nothing but start a check.
    if (!owner.isOnPush) draft.command(owner, 'hold', `this.${end} = Date.now() + 30;`, 'setTimeout(() => {}, 30);');
  },
};

/** @param {Site} site */
export const addDirective = (site) => site.choices.pick('directive', DIRECTIVES)(site);
