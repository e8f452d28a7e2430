import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { startsAsJson } from '@harvestql/core/reading';
import type { Compilers } from '../compilers.js';
import { keywords, names, operators } from './options.js';
import { inText } from './text-completion.js';

/** The two dots of a range are no part of a name. */
const WORD = /(?:[\p{L}\p{N}_@$-]|(?<!\.)\.(?!\.))*/u;

/** Completes operators from the loaded plugins, and concepts and fields from the mapping. */
export function completion(current: () => Compilers | undefined): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    const compilers = current();
    const word = context.matchBefore(WORD);
    if (!compilers || !word) return null;
    const before = context.state.sliceDoc(0, word.from);
    if (!startsAsJson(before) && word.text === '' && !context.explicit) return null;
    const options = startsAsJson(before)
      ? inJson(before, context, compilers)
      : inText(before, word.text, compilers);
    return { from: word.from, options };
  }
  return autocompletion({ override: [complete], icons: false });
}

function inJson(before: string, context: CompletionContext, compilers: Compilers): Completion[] {
  const [, key] = /"(\w+)"\s*:\s*(?:\[(?:\s*"[^"]*"\s*,)*\s*)?"$/.exec(before.slice(-500)) ?? [];
  if (key === 'concept') return names(compilers, '').filter(({ type }) => type === 'class');
  if (/^(?:id|first|last|distinct)$/.test(key ?? '')) {
    return names(compilers, enclosingConcept(context));
  }
  return key === 'operator' ? [...operators(compilers), ...keywords('and', 'or', 'not')] : [];
}

function enclosingConcept({ state, pos }: CompletionContext): string {
  for (let node = syntaxTree(state).resolveInner(pos).parent; node; node = node.parent) {
    for (const { from, to } of node.getChildren('Property')) {
      const [, concept] = /^"concept"\s*:\s*"(.*)"$/.exec(state.sliceDoc(from, to)) ?? [];
      if (concept !== undefined) return concept;
    }
  }
  // JSON that is still being typed may have no tree to ask.
  return [...state.sliceDoc(0, pos).matchAll(/"concept"\s*:\s*"([^"]*)"/g)].at(-1)?.[1] ?? '';
}
