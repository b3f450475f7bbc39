// A form control: its element, what code does to it, and what the page shows of it.
import { within } from '../draft.mjs';
import { trigger } from './triggers.mjs';

/** @import { Site } from '../draft.mjs' */

/**
 * A component that the form writes into.
 * @param {Site} site
 */
function accessorOf({ draft }) {
  const it = draft
    .add('Component', 'Picker')
    .field("text = '';", 'disabled = false;', 'private changed = (_: string) => {};');
  it.interfaces.push('ControlValueAccessor');
  it.providers.push(`{ provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => ${it.name}), multi: true }`);
  it.method('writeValue(text: string)', 'this.text = text;').method(
    'setDisabledState(disabled: boolean)',
    'this.disabled = disabled;',
  );
  it.method('registerOnChange(changed: (text: string) => void)', 'this.changed = changed;').method(
    'registerOnTouched()',
  );
  draft.command(it.show('{{ text }} {{ disabled }}'), 'choose', "this.text += 'c';", 'this.changed(this.text);');
  return it;
}

/** @param {Site} site */
export function addForm(site) {
  const { draft, owner, choices } = site;
  const form = draft.name('form');
  const binding = choices.word('binding', ['control', 'group', 'model']);
  const custom = choices.chance('custom element', 0.4) && accessorOf(site);
  if (!custom) draft.actions.add(`input #${form} tea`);
  const element = (/** @type {string} */ attribute) =>
    custom ? `<${custom.tag} ${attribute}></${custom.tag}>` : `<input id="${form}" ${attribute} />`;
  if (binding === 'model') {
    owner.field(`${form} = 'a';`).show(element(`[(ngModel)]="${form}"`));
    if (choices.chance('shown')) owner.show(`<p>{{ ${form} }}</p>`);
    trigger(within(site, 'writer'), `this.${form} += 'x';`);
    return;
  }
  const made = "new FormControl('a', Validators.maxLength(3))";
  const control = binding === 'group' ? `${form}.controls.name` : form;
  owner.field(`${form} = ${binding === 'group' ? `new FormGroup({ name: ${made} })` : made};`);
  owner.show(
    binding === 'group'
      ? `<form [formGroup]="${form}">${element('formControlName="name"')}</form>`
      : element(`[formControl]="${form}"`),
  );
  const shown = choices.word('shown', ['nothing', 'value', 'valid', 'touched', 'errors', 'disabled']);
  if (shown !== 'nothing') owner.show(`<p>{{ ${control}.${shown} | json }}</p>`);
  const change = choices.pick('change', {
    value: `setValue(this.${control}.value + 'x')`,
    silently: `patchValue(this.${control}.value + 'y', { emitEvent: false })`,
    errors: `setErrors({ taken: this.${control}.value })`,
    touch: 'markAsTouched()',
    disable: 'disable()',
    reset: 'reset()',
  });
  trigger(within(site, 'writer'), `this.${control}.${change};`);
}
