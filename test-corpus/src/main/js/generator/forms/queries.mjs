// A query: what it looks for, whether that is there, and when it is read.
import { arrow } from '../class.mjs';

/** @import { Site } from '../draft.mjs' */

/** @param {Site} site */
export function addQuery(site) {
  const { draft, owner, choices } = site;
  const [name, size] = [draft.name('found'), draft.name('size')];
  const tab = draft
    .add('Component', 'Tab')
    .field("@Input() label = '';", 'active = false;')
    .show('{{ label }} {{ active }}');
  const presence = choices.pick('presence', {
    always: '',
    sometimes: ` *ngIf="${size} % 2 === 1"`,
    repeated: ` *ngFor="let n of [1, 2, 3].slice(0, ${size})"`,
  });
  if (presence)
    draft.button(
      owner.field(`${size} = ${choices.pick('at first', { there: 1, absent: 0 })};`),
      `${size} = ${size} + 1`,
    );
  const target = `<${tab.tag}${presence} label="a"></${tab.tag}>`;
  const content = choices.chance('content', 0.4);
  const asker = content ? draft.add('Component', 'Tabs').show('<ng-content></ng-content>') : owner;
  owner.show(content ? `<${asker.tag}>${target}</${asker.tag}>` : target);

  const [kind, hook] = content ? ['Content', 'ngAfterContentInit'] : ['View', 'ngAfterViewInit'];
  const sort = choices.word('sort', ['one', 'static', 'element', 'many']);
  const options = { one: '', static: ', { static: true }', element: ', { read: ElementRef }', many: '' }[sort];
  const type = sort === 'element' ? 'ElementRef<HTMLElement>' : tab.name;
  asker.field(
    sort === 'many'
      ? `@${kind}Children(${tab.name}) ${name}!: QueryList<${type}>;`
      : `@${kind}Child(${tab.name}${options}) ${name}${choices.pick('mark', { optional: '?', asserted: '!' })}: ${type};`,
  );
  const one = `this.${name}${sort === 'many' ? '?.first' : ''}`;
  const read = `trace(${sort === 'many' ? `this.${name}?.map((tab) => tab.label)` : `${one}?.${sort === 'element' ? 'nativeElement.localName' : 'label'}`});`;
  const flip =
    sort === 'element'
      ? `${one}?.nativeElement.classList.toggle('on');`
      : `const tab = ${one};\nif (tab) tab.active = !tab.active;`;
  choices.pick('use', {
    click: () => draft.command(asker, 'look', read),
    'own hook': () => asker.on(hook, read),
    'too early': () => asker.on('ngOnInit', read),
    'at the end': () => asker.on('ngOnDestroy', read),
    write: () => draft.command(asker, 'activate', flip),
    'late write': () => asker.on(hook, `setTimeout(${arrow(flip)}, 10);`),
    changes: () => asker.on(hook, sort === 'many' ? `this.${name}.changes.subscribe(${arrow(read)});` : read),
  })();
}
