// An output: when it emits, and who listens.
import { arrow } from '../class.mjs';
import { within } from '../draft.mjs';
import { trigger } from './triggers.mjs';

/** @import { Class } from '../class.mjs' */
/** @import { Site } from '../draft.mjs' */

/** @type {Record<string, (site: Site, emit: string) => void>} The site's owner is the child. */
const EMITTERS = {
  click: ({ draft, owner }, emit) => draft.command(owner, 'send', emit),
  template: ({ draft, owner }) => draft.button(owner, 'valueChange.emit(5)'),
  twice: ({ draft, owner }, emit) => draft.command(owner, 'send', emit, emit),
  'any trigger': (site, emit) => trigger(within(site, 'emitter'), emit),
  'with a write': ({ draft, owner }) =>
    draft.command(owner, 'send', 'this.value++;', 'this.valueChange.emit(this.value);'),
  destruction: ({ owner }, emit) => owner.on('ngOnDestroy', emit),
  'if observed': ({ draft, owner }, emit) => draft.command(owner, 'send', `if (this.valueChange.observed) ${emit}`),
};

/** @type {Record<string, (site: Site, child: Class, total: string) => void>} */
const LISTENERS = {
  statement: ({ owner }, { tag }, total) =>
    owner.show(`<${tag} (valueChange)="${total} = ${total} + $event"></${tag}>`),
  'two-way': ({ owner }, { tag }, total) => owner.show(`<${tag} [(value)]="${total}"></${tag}>`),
  refusing: ({ draft, owner }, { tag }, total) => {
    const name = draft.name('accept');
    owner
      .method(`${name}(value: number)`, `this.${total} = Math.min(value, 1);`)
      .show(`<${tag} [value]="${total}" (valueChange)="${name}($event)"></${tag}>`);
  },
  removing: ({ owner }, { tag }, total) =>
    owner.show(`<${tag} *ngIf="${total} < 2" (valueChange)="${total} = ${total} + 1"></${tag}>`),
  query: ({ owner, choices }, { tag, name }, total) => {
    const handle = name.toLowerCase();
    owner.field(`@ViewChild(${name}) ${handle}!: ${name};`).show(`<${tag}></${tag}>`);
    const pipe = choices.pick('pipe', { none: '', take: '.pipe(take(1))' }, 0.5);
    owner.on(
      'ngAfterViewInit',
      `this.${handle}.valueChange${pipe}.subscribe(${arrow(`trace(value, this.${total});`, 'value')});`,
    );
  },
  creator: ({ draft, owner, choices }, { name }, total) => {
    const set = choices.pick('sets', {
      nothing: '',
      field: 'created.instance.value = 7;',
      input: "created.setInput('value', 7);",
      assign: 'Object.assign(created.instance, { value: 7 });',
    });
    const close = choices.chance('closes') ? '\ncreated.destroy();' : '';
    const listen = `created.instance.valueChange.subscribe(${arrow(`trace(value, this.${total});${close}`, 'value')});`;
    draft.command(
      owner,
      'create',
      `const created = ${owner.inject('ViewContainerRef', { name: 'container' })}.createComponent(${name});`,
      set,
      listen,
    );
  },
};

/** @param {Site} site */
export function addOutput(site) {
  const { draft, owner, choices } = site;
  const total = draft.name('total');
  const child = draft.add('Component', 'Stepper').show('{{ value }}');
  child.field(
    '@Input() value = 0;',
    `@Output() valueChange = new EventEmitter<number>(${choices.chance('asynchronous', 0.1) ? 'true' : ''});`,
  );
  owner.field(`${total} = 0;`).show(`<p>{{ ${total} }}</p>`);
  choices.pick('listener', LISTENERS)(site, child, total);
  choices.pick('emits', EMITTERS)({ ...site, owner: child }, 'this.valueChange.emit(this.value + 1);');
}
