import type { Completion, CompletionContext, CompletionSource } from '@codemirror/autocomplete';
import { startsAsJson } from '@harvestql/core/reading';
import { figure } from '../wording.js';
import { enclosing } from './json-place.js';
import type { Vocabulary } from './options.js';
import { valueInJson, valueInText, type ValuePlace } from './value-place.js';

export type FindValues = (
  field: string,
  prefix: string,
  signal: AbortSignal,
) => Promise<readonly { readonly value: unknown; readonly count: number }[]>;

/** Offers the commonest values that start as the one under the cursor does. */
export function valueCompletion(
  current: () => Vocabulary | undefined,
  find: FindValues,
): CompletionSource {
  return async (context) => {
    const place = placeOf(context);
    const field = place && current()?.schema?.fields.get(place.path);
    if (!place || !field || field.members || field.type === 'date') return null;
    const { path, typed } = place;
    if (typed === '' && !context.explicit) return null;

    const asking = new AbortController();
    context.addEventListener('abort', () => asking.abort(), { onDocChange: true });
    const values = await find(path, unescaped(typed.slice(1)), asking.signal);
    const options = values.map(({ value, count }): Completion => ({
      label: JSON.stringify(value),
      detail: figure(count),
      type: 'constant',
    }));
    // The rest of the string is replaced too, with the quote that the editor added.
    const after = context.state.sliceDoc(context.pos, context.pos + 200);
    const [rest = ''] = (typed && /^[^\s"\\,{}[\]]*"/.exec(after)) || [];
    return {
      from: context.pos - typed.length,
      to: context.pos + rest.length,
      options,
      filter: false,
    };
  };
}

function placeOf(context: CompletionContext): ValuePlace | undefined {
  const before = context.state.sliceDoc(0, context.pos);
  if (!startsAsJson(before)) return valueInText(before);
  return valueInJson(before, () =>
    [enclosing('concept', context), enclosing('id', context)].filter(Boolean).join('.'),
  );
}

function unescaped(text: string): string {
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    return text;
  }
}
