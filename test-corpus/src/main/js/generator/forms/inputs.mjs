// A child that is given a value, and what it makes of it.

/** @import { Class } from '../class.mjs' */
/** @import { Site } from '../draft.mjs' */
/** @import { Value } from './displays.mjs' */
/** @import { Shape } from './shapes.mjs' */

/** @param {Shape} shape */
const inputOf = ({ type, initial }) => `@Input() value: ${type} = ${initial};`;

/** @type {Record<string, (child: Class, shape: Shape, site: Site) => void>} Each has the input `value`. */
const RECEIVERS = {
  shown: (child, shape) => child.field(inputOf(shape)).show(`{{ ${shape.text('value')} }}`),
  asserted: (child, shape) => child.field(`@Input() value!: ${shape.type};`).show(`{{ ${shape.text('value')} }}`),
  required: (child, shape) =>
    child.field(`@Input({ required: true }) value!: ${shape.type};`).show(`{{ ${shape.text('value')} }}`),
  optional: (child, shape) =>
    child.field(`@Input() value?: ${shape.type};`).show(`<i *ngIf="value">{{ ${shape.text('value')} }}</i>`),
  alias: (child, shape) =>
    child.field(`@Input('value') given: ${shape.type} = ${shape.initial};`).show(`{{ ${shape.text('given')} }}`),
  getter: (child, shape) =>
    child
      .field(inputOf(shape))
      .method('get label()', `return '#' + ${shape.text('this.value')};`)
      .show('{{ label }}'),
  'host binding': (child, shape) =>
    child
      .field(inputOf(shape))
      .method("@HostBinding('attr.title')\nget title()", `return ${shape.text('this.value')};`),
  'setter that derives': (child, shape) =>
    child
      .field("label = 'unset';")
      .method(`@Input()\nset value(value: ${shape.type})`, `this.label = '#' + ${shape.text('value')};`)
      .show('{{ label }}'),
  'setter that keeps': (child, shape) => {
    child.field(`private kept: ${shape.type} = ${shape.initial};`, 'on = false;');
    child.method(
      `@Input()\nset value(value: ${shape.type})`,
      'this.kept = value;',
      `this.on = ${shape.test('value')};`,
    );
    child.method('get value()', 'return this.kept;').show(`{{ ${shape.text('value')} }} {{ on }}`);
  },
  'setter that samples': (child, shape) => {
    child.field("@Input() unit = '';", "label = '';").show('{{ label }}');
    child.method(`@Input()\nset value(value: ${shape.type})`, `this.label = this.unit + ${shape.text('value')};`);
  },
  'setter that counts': (child, shape) =>
    child.field('times = 0;').method(`@Input()\nset value(_: ${shape.type})`, 'this.times++;').show('{{ times }}'),
  'setter into a subject': (child, shape) => {
    child.field(`value$ = new BehaviorSubject<${shape.type}>(${shape.initial});`).show('{{ value$ | async | json }}');
    child.method(`@Input()\nset value(value: ${shape.type})`, 'this.value$.next(value);');
  },
  'changes that derive': (child, shape) =>
    child
      .field(inputOf(shape), "label = 'unset';")
      .on('ngOnChanges', `this.label = '#' + ${shape.text('this.value')};`)
      .show('{{ label }}'),
  'changes of one input': (child, shape) => {
    child.field(inputOf(shape), "@Input() unit = '';", "label = '';").show('{{ label }}');
    child.on('ngOnChanges', `if (changes['value']) {\n  this.label = this.unit + ${shape.text('this.value')};\n}`);
  },
  'changes that reset': (child, shape, { draft }) => {
    child
      .field(inputOf(shape), 'position = 0;')
      .on('ngOnChanges', 'this.position = 0;')
      .show(`{{ position }} {{ ${shape.text('value')} }}`);
    draft.command(child, 'move', 'this.position++;');
  },
  'changes that are traced': (child, shape) =>
    child
      .field(inputOf(shape))
      .on('ngOnChanges', "trace(changes['value']?.previousValue, changes['value']?.firstChange);"),
  'changes that keep the last': (child, shape) => {
    child.field(inputOf(shape), "label = 'unset';").show('{{ label }}');
    child.on('ngOnChanges', `if (${shape.test('this.value')}) {\n  this.label = '#' + ${shape.text('this.value')};\n}`);
  },
  'changes that sample a field': (child, shape, { draft }) => {
    child.field(inputOf(shape), "label = '';", "prefix = '#';").show('{{ label }}');
    draft.command(
      child.on('ngOnChanges', `this.label = this.prefix + ${shape.text('this.value')};`),
      'lengthen',
      "this.prefix += '#';",
    );
  },
  'changes in a chain': (child, shape) => {
    child
      .field(inputOf(shape), "label = '';", "earlier = '';", 'size = 0;')
      .show('{{ earlier }} {{ label }} {{ size }}');
    child.on(
      'ngOnChanges',
      `this.earlier = this.label;\nthis.label = '#' + ${shape.text('this.value')};\nthis.size = this.label.length;`,
    );
  },
  'changes that fill a list': (child, shape, { draft }) => {
    child.field(inputOf(shape), 'parts: unknown[] = [];').show('<i *ngFor="let part of parts">{{ part }}</i>');
    draft.command(
      child.on('ngOnChanges', `this.parts = [${shape.text('this.value')}];`),
      'extend',
      "this.parts.push('more');",
    );
  },
  'setter that is read early': (child, shape) => {
    child
      .field("label = 'unset';")
      .on('constructor', 'trace(this.label);')
      .on('ngOnDestroy', 'trace(this.label);')
      .show('{{ label }}');
    child.method(`@Input()\nset value(value: ${shape.type})`, `this.label = '#' + ${shape.text('value')};`);
  },
  'setter into a draft': (child, shape, { draft }) => {
    child
      .field("text = '';")
      .method(`@Input()\nset value(value: ${shape.type})`, `this.text = '#' + (${shape.test('value')});`);
    draft.command(child.show('{{ text }}'), 'type', "this.text += 't';");
  },
  'read by a timer': (child, shape) =>
    child
      .field(inputOf(shape), "label = '';")
      .on('ngOnChanges', `setTimeout(() => (this.label = '#' + ${shape.text('this.value')}), 10);`)
      .show('{{ label }}'),
  'read at the start': (child, shape) =>
    child
      .field(inputOf(shape), "label = '';")
      .on('ngOnInit', `this.label = '#' + ${shape.text('this.value')};`)
      .show('{{ label }}'),
  'read at the end': (child, shape) =>
    child.field(inputOf(shape)).on('ngOnDestroy', `trace(${shape.text('this.value')});`),
  overwritten: (child, shape, { draft }) =>
    draft.command(
      child.field(inputOf(shape)).show(`{{ ${shape.text('value')} }}`),
      'reset',
      `this.value = ${shape.initial};`,
    ),
  'passed on': (child, shape, { draft }) => {
    const { tag } = draft
      .add('Component', 'Leaf')
      .field(inputOf(shape))
      .show(`{{ ${shape.text('value')} }}`);
    child.field(inputOf(shape)).show(`<${tag} [value]="value"></${tag}>`);
  },
  'narrowed to a literal': (child, shape, { draft }) => {
    const { tag } = draft.add('Component', 'Icon').field("@Input() size!: 'small' | 'large';").show('{{ size }}');
    child.field(inputOf(shape), "@Input() size: 'small' | '' = 'small';");
    child.show(`<${tag} *ngIf="size && ${shape.test('value')}" [size]="size"></${tag}>`);
  },
  'narrowed for a cast': (child, shape) =>
    child
      .field(inputOf(shape), "@Input() order = { state: { name: '' } };")
      .method('state()', "if (typeof this.order.state === 'string') return this.order.state as string;", "return '';")
      .show(`{{ state() }} {{ ${shape.text('value')} }}`),
  'narrowed for a fallback': (child, shape) =>
    child
      .field(inputOf(shape), '@Input() off: string | boolean = false;')
      .method('rule(): string', "if (typeof this.off === 'boolean') return '';", "return this.off || 'no';")
      .show(`{{ rule() }} {{ ${shape.text('value')} }}`),
  'narrowed to nothing': (child, shape) =>
    child
      .field(inputOf(shape), '@Input() wait = 0;')
      .method('pause()', "return typeof this.wait === 'number' ? this.wait : parseInt(this.wait, 10);")
      .show(`{{ pause() }} {{ ${shape.text('value')} }}`),
  inherited: (child, shape, { draft }) => {
    child.base = draft.add('Directive', 'Valued').field(inputOf(shape));
    child.show(`{{ ${shape.text('value')} }}`);
  },
};

/**
 * @param {Site} site
 * @param {Value} value
 */
export function addInput(site, { shape, shown, edited }) {
  const { draft, owner, choices } = site;
  const child = draft.add('Component', 'Child');
  choices.pick('receiver', RECEIVERS)(child, shape, site);
  if (!edited && !`${child}`.includes('setTimeout') && choices.chance('child on push', 0.2)) child.makeOnPush();
  let unit = '';
  if (`${child}`.includes('unit')) {
    const name = draft.name('unit');
    draft.command(owner.field(`${name} = 'm';`), 'scale', `this.${name} += 'm';`);
    unit = ` [unit]="${name}"`;
  }
  const bindings = unit && choices.chance('unit last') ? ` [value]="${shown}"${unit}` : `${unit} [value]="${shown}"`;
  owner.show(`<${child.tag}${bindings}></${child.tag}>`);
  if (!/required|value!/.test(`${child}`) && choices.chance('also unbound', 0.25))
    owner.show(`<${child.tag}></${child.tag}>`);
}
