import { NEVER } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { PatternDraft } from '../../../base/condition/draft.js';
import { count, quote } from '../../../base/support/wording.js';
import { checkComplexity } from '../../../base/text/automaton.js';
import { ignoringCase } from '../../../base/text/ignore-case.js';
import { parsePattern } from '../../../base/text/parse-pattern.js';
import { printRegexp } from '../../../base/text/pattern-tree.js';
import { checkLength } from '../../../base/values/keywords.js';
import { BadValue } from '../../../base/values/value-type.js';
import { bindTerms } from './bind-values.js';
import { exactField, isTextual, lacks, warnOfLongValues } from './searched-field.js';
import { refuse, refuseValue, type Site } from './site.js';

const LONGEST_PATTERN = 9000;
/** A shorter literal cannot make an engine give up, wherever it stands in the value. */
const HARMLESS_LENGTH = 100;

export function bindPattern(draft: PatternDraft, site: Site): Condition {
  const { syntax, pattern, ignoreCase } = draft;
  const hasCase = ignoreCase && pattern.toLowerCase() !== pattern.toUpperCase();
  const isText = ['keyword', 'text', 'unknown'].includes(draft.field.type);
  if (syntax === 'literal' && !(hasCase && isText)) {
    return bindTerms({ kind: 'terms', field: draft.field, values: [pattern] }, site);
  }
  const field = isTextual(draft.field, site) ? exactField(draft.field, site) : undefined;
  if (!field || (syntax === 'prefix' && !hasCase ? false : lacks(field, 'patterns', site))) {
    return NEVER;
  }
  if (field.analyzer !== undefined && !ignoreCase) {
    return refuse(site, {
      code: 'unsupported-by-field',
      message: `Engines differ on whether the normalizer of ${quote(field.path)} applies to a pattern.`,
      hint: 'Set the option case_insensitive, or use a keyword field without a normalizer.',
    });
  }
  try {
    if (pattern.length > LONGEST_PATTERN) {
      const message = `The pattern is longer than ${count(LONGEST_PATTERN)} characters.`;
      throw new BadValue({ code: 'pattern-too-complex', message });
    }
    const isLiteral = syntax !== 'wildcard' && syntax !== 'regexp';
    if (isLiteral) checkLength(pattern.length, field);
    if (syntax !== 'literal') warnOfLongValues(field, site);
    const written = parsePattern(syntax, pattern);
    const tree = ignoreCase ? ignoringCase(written) : written;
    if (!isLiteral || pattern.length > HARMLESS_LENGTH) checkComplexity(tree);
    const regexp = printRegexp(tree);
    return { kind: 'pattern', pointer: site.pointer, field, syntax, pattern, ignoreCase, regexp };
  } catch (thrown) {
    return refuseValue(site, thrown, pattern);
  }
}
