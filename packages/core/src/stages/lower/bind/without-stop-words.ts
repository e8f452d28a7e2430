import type { Condition } from '../../../base/condition/condition.js';
import type { Draft, TextDraft } from '../../../base/condition/draft.js';
import type { Problem } from '../../../base/diagnostics/diagnostic.js';
import type { Field } from '../../../base/query/field.js';
import { quote } from '../../../base/support/wording.js';
import { isStopWord, wordsIn } from '../../../base/text/analysis.js';
import { noteUse, refuse, type Site } from './site.js';

export function onlyStopWords({ path }: Field, text: string): Problem {
  return {
    code: 'no-words',
    message: `${quote(text)} has only stop words, which the field ${quote(path)} does not index.`,
    hint: 'Use an exact test, or a sub-field with the standard analyser.',
  };
}

/**
 * Binds an expression without the parts that are only stop words. It is not left to an engine,
 * which also drops the operator before such a part, and reads `a | of + b` as `a | b`.
 */
export function withoutStopWords(
  expression: TextDraft,
  expansion: Draft,
  site: Site,
  bindExpansion: (expansion: Draft) => Condition,
): Condition {
  const field = expression.field.analyzed ?? expression.field;
  const lost: string[] = [];
  function prune(node: Draft): Draft[] {
    if (node.kind === 'not') return prune(node.term).map((term) => ({ ...node, term }));
    if (node.kind === 'and' || node.kind === 'or') {
      const terms = node.terms.flatMap(prune);
      return terms.length === 0 ? [] : [{ ...node, terms }];
    }
    if (node.kind !== 'text' || node.search.mode === 'word-prefix') return [node];
    const words = wordsIn(field, node.text);
    if (words.length === 0 || !words.every((word) => isStopWord(field, word))) return [node];
    lost.push(...words);
    return [];
  }
  const [rest] = prune(expansion);
  if (!rest) return refuse(site, onlyStopWords(field, expression.text));
  noteUse(site, field, {
    kind: 'text',
    text: expression.text,
    search: expression.search,
    words: lost,
  });
  return bindExpansion(rest);
}
