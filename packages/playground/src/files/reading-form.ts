import { flagOf, splitList } from '@harvestql/core/support';
import { fieldsOf, type Option } from '@harvestql/options';
import type { ReadingOptions } from '@harvestql/records';
import { byId, create } from '../dom.js';

const FIELDS = fieldsOf('reading');

export interface ReadingForm {
  read(): ReadingOptions;
  /** Forgets the settings of the files before. */
  reset(tables: readonly string[]): void;
  /** Leads to the setting that a message names. */
  pointAt(message: string): void;
}

/** Messages about files name the command's flags. Here each is a setting of the form. */
export function inPageWords(message: string): string {
  return FIELDS.reduce((text, [key, option]) => {
    const label = `“${option.form.label}”`;
    return text
      .replaceAll(flagOf(key, option), label)
      .replaceAll(`"${key}" must be`, `${label} must be`);
  }, message);
}

export function createReadingForm(onChange: () => void): ReadingForm {
  const form = byId<HTMLFormElement>('reading');
  const fields = FIELDS.map(([key, option]) => ({ key, option, control: controlOf(option) }));
  for (const { option, control } of fields) {
    form.append(create('label', {}, option.form.label, control));
  }
  form.addEventListener('change', onChange);
  form.addEventListener('submit', (event) => event.preventDefault());
  return {
    read() {
      const given = fields.filter(({ control }) => control.value !== '');
      return Object.fromEntries(
        given.map(({ key, option, control }) => [key, valueOf(option, control.value)]),
      );
    },
    reset(tables) {
      form.reset();
      const options = tables.map((value) => create('option', { value }, value));
      fields
        .find(({ key }) => key === 'mainTable')
        ?.control.replaceChildren(create('option', { value: '' }, 'none'), ...options);
    },
    pointAt(message) {
      for (const { key, option, control } of fields) {
        control.ariaInvalid = String(message.includes(flagOf(key, option)));
      }
      if (message) byId<HTMLDetailsElement>('reading-panel').open = true;
    },
  };
}

function valueOf({ type }: Option, text: string): unknown {
  if (type === 'list') return splitList(text);
  return type === 'integer' ? Number(text) : text;
}

function controlOf({ type, form }: Option): HTMLInputElement | HTMLSelectElement {
  const choices = form?.choices;
  if (!choices) {
    const inputType = type === 'integer' ? 'number' : 'text';
    return create('input', { type: inputType, placeholder: 'automatic', spellcheck: false });
  }
  const options = Object.entries({ '': 'automatic', ...choices });
  return create('select', {}, ...options.map(([value, text]) => create('option', { value }, text)));
}
