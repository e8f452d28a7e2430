import type {
  Condition,
  Leaf,
  PatternCondition,
  TermsCondition,
  TextCondition,
} from '@harvestql/core';
import { patternClause } from './leaf-clauses.js';

/** Types that are like a keyword, but on which engines misread some of a keyword's clauses. */
const LOOKALIKES: readonly unknown[] = ['wildcard', 'constant_keyword', 'flat_object'];

/** No character at all, at most once. Engines turn every plainer spelling into a `term`. */
const ONLY_EMPTY = '[^\u0000-\u{10ffff}]?';

/** The same test in clauses that every engine reads rightly on its field, if it needs others. */
export function portableLeaf(leaf: Leaf): Condition | undefined {
  if (!('field' in leaf) || !LOOKALIKES.includes(leaf.field.mappedAs)) return undefined;
  if (leaf.kind === 'terms') return portableTerms(leaf);
  if (leaf.kind === 'text') return portableText(leaf);
  if (leaf.kind === 'pattern') return portablePattern(leaf);
  if (leaf.kind !== 'exists' || !isFlatKey(leaf)) return undefined;
  // OpenSearch 2 looks for the last part of a key at any depth.
  return { ...leaf, kind: 'range', bounds: { gte: '' }, dates: false };
}

/** OpenSearch puts a key before a regexp as it stands, so that `a.b` also reads `a_b`. */
export function whyUnportable(leaf: Leaf): string | undefined {
  if (leaf.kind !== 'pattern' || !isFlatKey(leaf) || !('regexp' in patternClause(leaf)[0]))
    return undefined;
  const { path, keyOf = '' } = leaf.field;
  if (!/[.?+*|{}[\]()"\\]/.test(path.slice(keyOf.length + 1))) return undefined;
  return `OpenSearch reads the signs in the flat_object key ${JSON.stringify(path)} as a part of a regexp, which this test needs.`;
}

function isFlatKey({ field }: Extract<Leaf, { field: unknown }>): boolean {
  return field.mappedAs === 'flat_object' && field.keyOf !== undefined;
}

function portableTerms(leaf: TermsCondition): Condition | undefined {
  const { mappedAs } = leaf.field;
  // A wildcard field never finds the empty text, and a constant takes a star for any text.
  const isMisread = (value: unknown): boolean =>
    mappedAs === 'wildcard'
      ? value === ''
      : mappedAs === 'constant_keyword' && String(value).includes('*');
  if (!leaf.values.some(isMisread)) return undefined;
  const values = leaf.values.filter((value) => !isMisread(value));
  const terms: Condition[] = leaf.values
    .filter(isMisread)
    .map((value) => asRegexp(leaf, escape(String(value)) || ONLY_EMPTY));
  if (values.length > 0) terms.push({ ...leaf, values });
  return terms.length === 1 ? terms[0] : { kind: 'or', terms, minimum: 1 };
}

function portableText(leaf: TextCondition): Condition | undefined {
  const { field, pointer, text, search } = leaf;
  if (search.mode === 'expression') return search.expansion;
  if (search.mode === 'words' && search.fuzziness) return undefined;
  if (search.mode !== 'word-prefix') return { kind: 'terms', field, pointer, values: [text] };
  const pattern = leaf.words[0] ?? text;
  return {
    kind: 'pattern',
    field,
    pointer,
    syntax: 'prefix',
    pattern,
    ignoreCase: false,
    regexp: `${escape(pattern)}.*`,
  };
}

function portablePattern(leaf: PatternCondition): Condition | undefined {
  const { syntax, pattern, regexp, field } = leaf;
  if (field.mappedAs === 'flat_object') return undefined;
  if (syntax === 'regexp') {
    const isEmpty = field.mappedAs === 'wildcard' && regexp === '()';
    return isEmpty ? asRegexp(leaf, ONLY_EMPTY) : undefined;
  }
  // Both types read these signs in a prefix, and a constant knows no `?` and no escape.
  const isPlain = !(syntax === 'wildcard' ? /[?\\]/ : /[*?\\]/).test(pattern);
  return isPlain ? undefined : asRegexp(leaf, regexp);
}

function asRegexp(
  { field, pointer }: TermsCondition | PatternCondition,
  regexp: string,
): Condition {
  return {
    kind: 'pattern',
    field,
    pointer,
    syntax: 'regexp',
    pattern: regexp,
    ignoreCase: false,
    regexp,
  };
}

function escape(text: string): string {
  return text.replace(/[.?+*|{}[\]()"\\^-]/g, '\\$&');
}
