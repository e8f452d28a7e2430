import { NEVER } from '../../../base/condition/combine.js';
import type { Condition, PatternCondition } from '../../../base/condition/condition.js';
import type { PatternDraft } from '../../../base/condition/draft.js';
import { count, quote } from '../../../base/support/wording.js';
import { checkComplexity } from '../../../base/text/automaton.js';
import { ignoringCase } from '../../../base/text/ignore-case.js';
import { parsePattern } from '../../../base/text/parse-pattern.js';
import { hasCase, isUnderstood } from '../../../base/text/analysis.js';
import { normalizePattern } from '../../../base/text/normalize-pattern.js';
import { longestMatch, printRegexp } from '../../../base/text/pattern-tree.js';
import { checkLength } from '../../../base/values/keywords.js';
import { applyFilters, normalized } from '../../../base/filters/text-filters.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';
import { bindTerms } from './bind-values.js';
import { exactField, isTextual, lacks } from './searched-field.js';
import { noteUse, refuse, refuseValue, type Site } from './site.js';

const LONGEST_PATTERN = 9000;
/** A shorter literal cannot make an engine give up, wherever it stands in the value. */
const HARMLESS_LENGTH = 100;

export function bindPattern(draft: PatternDraft, site: Site): Condition {
  const { syntax, pattern, ignoreCase } = draft;
  const foldsCase = ignoreCase && hasCase(pattern);
  const isText = ['keyword', 'text', 'unknown'].includes(draft.field.type);
  if (syntax === 'literal' && !(foldsCase && isText)) {
    return bindTerms({ kind: 'terms', field: draft.field, values: [pattern] }, site);
  }
  const field = isTextual(draft.field, site) ? exactField(draft.field, site) : undefined;
  if (!field || (syntax === 'prefix' && !foldsCase ? false : lacks(field, 'patterns', site))) {
    return NEVER;
  }
  if (!isUnderstood(field) && !ignoreCase) {
    return refuse(site, {
      code: 'unsupported-by-field',
      message: `Engines differ on whether the normalizer of ${quote(field.path)} applies to a pattern.`,
      hint: "Give the index's settings with its mapping, set the option case_insensitive, or use a keyword field without a normalizer.",
    });
  }
  try {
    if (pattern.length > LONGEST_PATTERN) {
      const message = `The pattern is longer than ${count(LONGEST_PATTERN)} characters.`;
      throw new BadValue({ code: 'pattern-too-complex', message });
    }
    const isLiteral = syntax !== 'wildcard' && syntax !== 'regexp';
    if (isLiteral) checkLength(pattern.length, field);
    const filters = (isUnderstood(field) && field.analysis?.filters) || undefined;
    const isTrimmed = syntax === 'literal' && filters?.includes('trim');
    const written = parsePattern(syntax, isTrimmed ? applyFilters(['trim'], pattern) : pattern);
    noteUse(site, field, { kind: 'pattern', draft, longestMatch: longestMatch(written) });
    const anyCase = ignoreCase ? ignoringCase(written) : written;
    const tree = filters ? normalizePattern(anyCase, filters) : anyCase;
    if (!isLiteral || pattern.length > HARMLESS_LENGTH) checkComplexity(tree);
    const regexp = printRegexp(tree);
    const leaf = {
      kind: 'pattern',
      pointer: site.pointer,
      field,
      syntax,
      pattern,
      ignoreCase,
      regexp,
    } as const;
    return filters ? normalizedLeaf(leaf) : leaf;
  } catch (thrown) {
    return refuseValue(site, thrown, pattern);
  }
}

/** Engines differ on whether they normalise a pattern, so they get one that is normalised already. */
function normalizedLeaf(leaf: PatternCondition): PatternCondition {
  const { field, syntax, pattern, ignoreCase } = leaf;
  const trims = field.analysis?.filters.includes('trim');
  if (syntax === 'prefix' && !ignoreCase && !trims) {
    return { ...leaf, pattern: normalized(field, pattern) };
  }
  // The parentheses keep a space at either end from being trimmed.
  const regexp = trims ? `(${leaf.regexp})` : leaf.regexp;
  return { ...leaf, syntax: 'regexp', pattern: regexp, ignoreCase: false, regexp };
}
