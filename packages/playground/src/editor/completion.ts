import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { startsAsJson } from '@harvestql/core/reading';
import { enclosing } from './json-place.js';
import { keywords, names, operators, type Vocabulary } from './options.js';
import { inText } from './text-completion.js';
import { valueCompletion, type FindValues } from './value-completion.js';

/** The two dots of a range are no part of a name. */
const WORD = /(?:[\p{L}\p{N}_@$-]|(?<!\.)\.(?!\.))*/u;

/** Completes operators, concepts, fields and saved names, and values from the data. */
export function completion(current: () => Vocabulary | undefined, find: FindValues): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    const vocabulary = current();
    const word = context.matchBefore(WORD);
    if (!vocabulary || !word) return null;
    const before = context.state.sliceDoc(0, word.from);
    if (!startsAsJson(before) && word.text === '' && !context.explicit) return null;
    const options = startsAsJson(before)
      ? inJson(before, context, vocabulary)
      : inText(before, word.text, vocabulary);
    return { from: word.from, options };
  }
  return autocompletion({ override: [complete, valueCompletion(current, find)], icons: false });
}

function inJson(before: string, context: CompletionContext, vocabulary: Vocabulary): Completion[] {
  const [, key] = /"(\w+)"\s*:\s*(?:\[(?:\s*"[^"]*"\s*,)*\s*)?"$/.exec(before.slice(-500)) ?? [];
  if (key === 'concept') return names(vocabulary, '').filter(({ type }) => type === 'class');
  if (/^(?:id|first|last|distinct)$/.test(key ?? '')) {
    return names(vocabulary, enclosing('concept', context));
  }
  return key === 'operator' ? [...operators(vocabulary), ...keywords('and', 'or', 'not')] : [];
}
