import type {
  Condition,
  Leaf,
  PatternCondition,
  TermsCondition,
  TextCondition,
} from '@harvestql/core';
import { onlyMatch } from '@harvestql/core/reading';
import { patternClause } from './leaf-clauses.js';
import { withSafeSteps } from './scaled-bounds.js';

/** Types that are like a keyword, but on which engines misread some of a keyword's clauses. */
const LOOKALIKES: readonly unknown[] = ['wildcard', 'constant_keyword', 'flat_object'];

/** An alternative that no value fits. With it, a wildcard field checks every value in full. */
const OR_NOTHING = '|[^\u0000-\u{10ffff}]';

/** The same test in clauses that every engine reads rightly on its field, if it needs others. */
export function portableLeaf(leaf: Leaf): Condition | undefined {
  if (leaf.kind === 'ids') return undefined;
  const { mappedAs, scale, unindexed } = leaf.field;
  if (leaf.kind === 'range') return scale ? withSafeSteps(leaf, scale) : undefined;
  // In an expression, version 5 skips what it would refuse elsewhere.
  if (leaf.kind === 'text' && unindexed) return portableText(leaf);
  if (!LOOKALIKES.includes(mappedAs)) return undefined;
  if (leaf.kind === 'terms')
    return mappedAs === 'constant_keyword' ? withoutStars(leaf) : undefined;
  if (leaf.kind === 'text') return portableText(leaf);
  if (leaf.kind === 'pattern') return portablePattern(leaf);
  if (leaf.kind !== 'exists' || !isFlatKey(leaf)) return undefined;
  // OpenSearch 2 looks for the last part of a key at any depth.
  return { ...leaf, kind: 'range', bounds: { gte: '' }, dates: false };
}

/** What OpenSearch would answer wrongly, and has no other clause for. */
export function whyUnportable(leaf: Leaf): string | undefined {
  if (leaf.kind !== 'terms' && leaf.kind !== 'pattern') return undefined;
  const { path, mappedAs, lacks, keyOf = '' } = leaf.field;
  if (leaf.kind === 'terms') {
    // Only the wildcard type of OpenSearch lacks anything.
    const mayBeOpenSearch = lacks !== undefined;
    const isLost = mappedAs === 'wildcard' && mayBeOpenSearch && leaf.values.includes('');
    return isLost
      ? `OpenSearch cannot find the empty text in ${JSON.stringify(path)}, a wildcard field.`
      : undefined;
  }
  if (!isFlatKey(leaf) || !('regexp' in patternClause(leaf)[0])) return undefined;
  // It puts the key before a regexp as it stands, so that `a.b` also reads `a_b`.
  if (!/[.?+*|{}[\]()"\\]/.test(path.slice(keyOf.length + 1))) return undefined;
  return `OpenSearch reads the signs in the flat_object key ${JSON.stringify(path)} as a part of a regexp, which this test needs.`;
}

function isFlatKey({ field }: Extract<Leaf, { field: unknown }>): boolean {
  return field.mappedAs === 'flat_object' && field.keyOf !== undefined;
}

/** A constant takes a star in a `term` for any text. */
function withoutStars(leaf: TermsCondition): Condition | undefined {
  const starred = leaf.values.map(String).filter((value) => value.includes('*'));
  if (starred.length === 0) return undefined;
  const values = leaf.values.filter((value) => !String(value).includes('*'));
  const terms = starred.map((value) => asRegexp(leaf, escape(value)));
  if (values.length > 0) terms.push({ ...leaf, values });
  return terms.length === 1 ? terms[0] : { kind: 'or', terms, minimum: 1 };
}

/** The whole value of a keyword is its one word. */
function portableText({
  field,
  pointer,
  text,
  words,
  search,
}: TextCondition): Condition | undefined {
  if (search.mode === 'expression') return search.expansion;
  if (search.mode === 'words' && search.fuzziness) return undefined;
  if (search.mode !== 'word-prefix') return { kind: 'terms', field, pointer, values: [text] };
  const pattern = words[0] ?? text;
  const regexp = `${escape(pattern)}.*`;
  return { kind: 'pattern', field, pointer, syntax: 'prefix', pattern, ignoreCase: false, regexp };
}

function portablePattern(leaf: PatternCondition): Condition | undefined {
  const { syntax, pattern, regexp, field, pointer } = leaf;
  if (field.mappedAs === 'flat_object' || regexp.endsWith(OR_NOTHING)) return undefined;
  if (field.mappedAs === 'wildcard') {
    // It finds nothing for a regexp such as `a{2}`, which only one text fits.
    const only = onlyMatch(regexp);
    if (only !== undefined) return { kind: 'terms', field, pointer, values: [only] };
    if (regexp.includes('\\\\')) return asRegexp(leaf, `(${regexp})${OR_NOTHING}`);
  }
  // Both types read these signs in a prefix, and a constant knows no `?` and no escape.
  const isMisread = (syntax === 'wildcard' ? /[?\\]/ : /[*?\\]/).test(pattern);
  return isMisread && syntax !== 'regexp' ? asRegexp(leaf, regexp) : undefined;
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
