import type { ReadingOptions } from '@harvestql/records';
import { byId, create } from '../dom.js';

type Key = keyof ReadingOptions;

interface Setting {
  readonly label: string;
  /** By their values. A setting without them takes text. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly isNumber?: boolean;
}

const SETTINGS: Record<Key, Setting> = {
  mainTable: { label: 'Main table', choices: {} },
  idField: { label: 'Id field' },
  linkField: { label: 'Link field' },
  dateOrder: {
    label: 'Date order',
    choices: { 'day-first': 'day-first (31/01)', 'month-first': 'month-first (01/31)' },
  },
  firstYear: { label: 'First year', isNumber: true },
  decimal: { label: 'Decimal mark', choices: { point: 'point (1.5)', comma: 'comma (1,5)' } },
  delimiter: {
    label: 'Delimiter',
    choices: { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'bar' },
  },
  encoding: { label: 'Encoding' },
  headerLine: { label: 'Header line', isNumber: true },
};
const KEYS = Object.keys(SETTINGS) as Key[];

export interface ReadingForm {
  read(): ReadingOptions;
  /** Forgets the settings of the files before. */
  reset(tables: readonly string[]): void;
  /** Leads to the setting that a message names. */
  pointAt(message: string): void;
}

const flagOf = (key: Key): string => `--${key.replace(/[A-Z]/, '-$&').toLowerCase()}`;

/** Messages about files name the command's flags. Here each is a setting of the form. */
export function inPageWords(message: string): string {
  return KEYS.reduce(
    (text, key) => text.replaceAll(flagOf(key), `“${SETTINGS[key].label}”`),
    message,
  ).replaceAll(/"([a-z]+[A-Z][a-z]+|encoding)"(?= must be)/g, (all, key: Key) =>
    SETTINGS[key] ? `“${SETTINGS[key].label}”` : all,
  );
}

export function createReadingForm(onChange: () => void): ReadingForm {
  const form = byId<HTMLFormElement>('reading');
  const controls = new Map(KEYS.map((key) => [key, controlOf(SETTINGS[key])]));
  for (const [key, control] of controls) {
    form.append(create('label', {}, SETTINGS[key].label, control));
  }
  form.addEventListener('change', onChange);
  form.addEventListener('submit', (event) => event.preventDefault());
  return {
    read() {
      const given = [...controls].filter(([, { value }]) => value !== '');
      return Object.fromEntries(
        given.map(([key, { value }]) => [key, SETTINGS[key].isNumber ? Number(value) : value]),
      );
    },
    reset(tables) {
      form.reset();
      const options = tables.map((value) => create('option', { value }, value));
      controls
        .get('mainTable')
        ?.replaceChildren(create('option', { value: '' }, 'none'), ...options);
    },
    pointAt(message) {
      const named = KEYS.filter((key) => message.includes(flagOf(key)));
      for (const [key, control] of controls) control.ariaInvalid = String(named.includes(key));
      if (message) byId<HTMLDetailsElement>('reading-panel').open = true;
    },
  };
}

function controlOf({ choices, isNumber }: Setting): HTMLInputElement | HTMLSelectElement {
  if (!choices) {
    const type = isNumber ? 'number' : 'text';
    return create('input', { type, placeholder: 'automatic', spellcheck: false });
  }
  const options = Object.entries({ '': 'automatic', ...choices });
  return create('select', {}, ...options.map(([value, text]) => create('option', { value }, text)));
}
