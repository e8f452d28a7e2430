import { splitList } from '@harvestql/core/support';
import { fieldsOf, type FormOption, type OptionValues } from '@harvestql/options';

/** What the Compiler card holds. */
export interface Settings extends Required<OptionValues<{ form: { name: 'settings' } }>> {
  /** The names of the plugins that are switched off. */
  readonly off: readonly string[];
}

/** The settings that decide what a query means. */
export type QuerySettings = Omit<Settings, 'target' | 'index'>;

export const SETTING_FIELDS = fieldsOf('settings');

/** Reads the text of each field, from the form or from a link. */
export function readSettings(
  textOf: (field: FormOption<'settings'>) => string,
  off: readonly string[],
): Settings {
  const entries = SETTING_FIELDS.map((field) => {
    const [key, { type, form }] = field;
    const text = textOf(field).trim();
    return [key, type === 'list' ? splitList(text) : text || (form.blank ?? '')];
  });
  return { ...Object.fromEntries(entries), off };
}

export const START = readSettings(([, { form }]) => form.start ?? '', []);

/** Equal for settings that give a query the same meaning. */
export function keyOf(settings: QuerySettings): string {
  const keys = Object.keys(START).filter((key) => key !== 'target' && key !== 'index');
  return JSON.stringify(settings, keys);
}
