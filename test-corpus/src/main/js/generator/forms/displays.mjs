// How a value gets onto the page.
import { capitalized } from '../class.mjs';
import { addInput } from './inputs.mjs';

/** @import { Site } from '../draft.mjs' */
/** @import { Shape } from './shapes.mjs' */

/**
 * @typedef {object} Value
 * @property {Shape} shape
 * @property {string} shown the expression for it in a template
 * @property {string} read the expression for it in the class
 * @property {boolean} edited whether it is changed in place
 */

/** @type {Record<string, (site: Site, value: Value) => void>} */
const IN_MARKUP = {
  text: ({ owner }, { shape, shown }) => owner.show(`<p>{{ ${shape.text(shown)} }}</p>`),
  attribute: ({ owner }, { shape, shown }) =>
    owner.show(`<p [attr.title]="${shape.text(shown)}" [class.on]="${shape.test(shown)}"></p>`),
  json: ({ owner }, { shown }) => owner.show(`<p>{{ ${shown} | json }}</p>`),
  condition: ({ owner }, { shape, shown }) =>
    owner.show(`<p *ngIf="${shape.test(shown)}">{{ ${shape.text(shown)} }}</p>`),
  'condition in text': ({ owner }, { shape, shown }) =>
    owner.show(`<p>a<ng-container *ngIf="${shape.test(shown)}">b</ng-container>c</p>`),
  alternative: ({ draft, owner }, { shape, shown }) => {
    const name = draft.name('otherwise');
    owner.show(
      `<p *ngIf="${shape.test(shown)}; else ${name}">yes</p>\n<ng-template #${name}>no {{ ${shape.text(shown)} }}</ng-template>`,
    );
  },
  alias: ({ owner }, { shape, shown }) =>
    owner.show(`<p *ngIf="${shown} as current">{{ ${shape.text('current')} }}</p>`),
  'object of values': ({ owner }, { shape, shown }) =>
    owner.show(`<p *ngIf="{ it: ${shown} } as model">{{ ${shape.text('model.it')} }}</p>`),
  switch: ({ owner }, { shape, shown }) =>
    owner.show(
      `<div [ngSwitch]="${shape.test(shown)}">\n  <p *ngSwitchCase="true">yes</p>\n  <p *ngSwitchDefault>{{ ${shape.text(shown)} }}</p>\n</div>`,
    ),
  loop: ({ owner }, { shape, shown }) =>
    owner.show(
      shape.type.endsWith('[]')
        ? `<p *ngFor="let row of ${shown}">{{ row.name }}</p>`
        : `<p *ngFor="let one of [${shown}]">{{ ${shape.text('one')} }}</p>`,
    ),
  classes: ({ owner, choices }, { shape, shown }) => {
    const test = shape.test(shown);
    const classes = choices.pick('classes', {
      object: `{ on: ${test} }`,
      two: `{ 'on wide': ${test}, fixed: true }`,
      text: `${test} ? 'on' : 'off'`,
      array: `['fixed', ${test} ? 'on' : 'off']`,
    });
    owner.show(`<p class="${choices.word('static class', ['plain', 'on'], 0.5)}" [ngClass]="${classes}"></p>`);
  },
  styles: ({ owner }, { shape, shown }) =>
    owner.show(`<p [ngStyle]="{ 'width.px': ${shape.test(shown)} ? 1 : null, color: 'red' }"></p>`),
  outlet: ({ draft, owner }, { shape, shown }) => {
    const name = draft.name('cell');
    owner.show(`<ng-template #${name} let-it>{{ ${shape.text('it')} }}</ng-template>`);
    owner.show(`<ng-container *ngTemplateOutlet="${name}; context: { $implicit: ${shown} }"></ng-container>`);
  },
  pipe: ({ draft, owner }, { shape, shown, edited }) => {
    const pipe = draft.add('Pipe', 'Label').method(`transform(it: ${shape.type})`, `return ${shape.text('it')};`);
    Object.assign(pipe.metadata, { name: `'as${pipe.name}'`, pure: edited ? 'false' : '' });
    owner.show(`<p>{{ ${shown} | as${pipe.name} }}</p>`);
  },
  projection: ({ draft, owner }, { shape, shown }) => {
    const { tag } = draft
      .add('Component', 'Box')
      .show('<ng-content select="b"></ng-content>|<ng-content></ng-content>');
    owner.show(`<${tag}>{{ ${shape.text(shown)} }}<b *ngIf="${shape.test(shown)}">on</b></${tag}>`);
  },
  'template for a child': ({ draft, owner }, { shape, shown }) => {
    const child = draft.add('Component', 'Stage').field('@ContentChild(TemplateRef) content!: TemplateRef<unknown>;');
    child.show('<ng-container [ngTemplateOutlet]="content"></ng-container>');
    owner.show(`<${child.tag}><ng-template>{{ ${shape.text(shown)} }}</ng-template></${child.tag}>`);
  },
};

/** @type {typeof IN_MARKUP} */
const THROUGH_THE_CLASS = {
  getter: ({ draft, owner }, { shape, read }) => {
    const name = draft.name('caption');
    owner.method(`get ${name}()`, `return ${shape.text(read)};`).show(`<p>{{ ${name} }}</p>`);
  },
  method: ({ draft, owner }, { shape, read }) => {
    const name = draft.name('describe');
    owner.method(`${name}(prefix: string)`, `return prefix + ${shape.text(read)};`).show(`<p>{{ ${name}('is ') }}</p>`);
  },
  'host binding': ({ draft, owner }, { shape, read }) => {
    const name = draft.name('lit');
    owner.method(`@HostBinding('class.${name}')\nget is${capitalized(name)}()`, `return ${shape.test(read)};`);
  },
  'copy at each check': ({ draft, owner }, { shape, read }) => {
    const name = draft.name('checked');
    owner
      .field(`${name}: unknown;`)
      .on('ngDoCheck', `this.${name} = ${shape.text(read)};`)
      .show(`<p>{{ ${name} }}</p>`);
  },
};

/**
 * @param {Site} site
 * @param {Value} value
 */
export function display(site, value) {
  const family = site.choices.pick(
    'display',
    { markup: IN_MARKUP, class: THROUGH_THE_CLASS, child: { input: addInput } },
    0.2,
  );
  site.choices.pick('as', family)(site, value);
}
