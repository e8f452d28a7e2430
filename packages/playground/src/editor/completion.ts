import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import type { Field } from '@harvestql/core';
import { startsAsJson } from '@harvestql/core/reading';
import type { Compilers } from '../compilers.js';

const CONNECTIVES: Completion[] = ['and', 'or', 'not'].map((label) => ({ label, type: 'keyword' }));

/** Completes operators from the loaded plugins, and concepts and fields from the mapping. */
export function completion(current: () => Compilers | undefined): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    const compilers = current();
    const word = context.matchBefore(/[\p{L}\p{N}_@$.-]*/u);
    if (!compilers || !word) return null;
    const before = context.state.sliceDoc(0, word.from);
    if (!startsAsJson(before) && word.text === '' && !context.explicit) return null;
    const options = startsAsJson(before)
      ? inJson(before, context, compilers)
      : inText(before, compilers);
    return { from: word.from, options };
  }
  return autocompletion({ override: [complete], icons: false });
}

function inJson(before: string, context: CompletionContext, compilers: Compilers): Completion[] {
  const [, key] = /"(\w+)"\s*:\s*(?:\[(?:\s*"[^"]*"\s*,)*\s*)?"$/.exec(before.slice(-500)) ?? [];
  if (key === 'concept') return names(compilers, '').filter(({ type }) => type === 'class');
  if (key === 'id') return names(compilers, enclosingConcept(context));
  return key === 'operator' ? [...operators(compilers), ...CONNECTIVES] : [];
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

function inText(source: string, compilers: Compilers): Completion[] {
  const before = source.replace(/"(?:[^"\\]|\\.)*"/g, '0');
  if (before.includes('"') || /[=<>]\s*$/.test(before)) return [];
  const [, braces = ''] = /([^\s({,]+)\s*\{(?:[^{}]|\{[^{}]*\})*$/.exec(before) ?? [];
  const concept = braces === 'record' ? '' : braces;
  const startsTerm = /(?:^|[({[,]|\b(?:and|or|some|every|none|no))(?:\s*\bnot\b)*\s*$/i.test(
    before,
  );
  if (startsTerm) return [...names(compilers, concept), ...CONNECTIVES.slice(2)];
  const [, previous] = /([\p{L}_@$][^\s({,]*)\s+(?:not\s+)?$/u.exec(before) ?? [];
  if (previous === undefined) return CONNECTIVES.slice(0, 2);
  const field = compilers.schema?.fields.get(concept ? `${concept}.${previous}` : previous);
  return field ? operators(compilers, field) : [...operators(compilers), ...CONNECTIVES];
}

function operators({ es7 }: Compilers, field?: Field): Completion[] {
  const types = [field, field?.exact, field?.analyzed].flatMap((form) => form?.type ?? []);
  return es7.operators
    .filter((operator) => !field || operator.field !== false)
    .filter(({ accepts }) => !field || !accepts || types.some((type) => accepts.includes(type)))
    .map(({ name, summary }) => ({ label: name, info: summary, type: 'function' }));
}

function names({ schema }: Compilers, concept: string): Completion[] {
  const prefix = concept && `${concept}.`;
  return [...(schema?.fields ?? [])]
    .filter(([path, { problem }]) => path.startsWith(prefix) && !problem)
    .map(([path, { mappedAs, members }]) => ({
      label: path.slice(prefix.length),
      detail: mappedAs,
      type: members ? 'class' : 'property',
    }));
}
