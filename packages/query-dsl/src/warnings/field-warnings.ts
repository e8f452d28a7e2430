import type { Field } from '@harvestql/core';
import { hasCase, type FieldUse, type FieldWarning } from '@harvestql/core/support';
import {
  analyzerWarning,
  isAsIndexed,
  normalizerWarning,
  stopWordsWarning,
} from './changed-text.js';
import {
  isNarrow,
  longValues,
  malformedValues,
  mayDropAnyValue,
  unmappedMembers,
} from './hidden-values.js';

type Candidates = readonly (FieldWarning | false | undefined)[];

const NONE: readonly FieldWarning[] = [];

/** The warnings that a field's mapping earns in one use of it. */
export function warningsFor(field: Field, use: FieldUse): readonly FieldWarning[] {
  const { analyzer, analysis, ignoreAbove, dropsMalformed, hidesMembers } = field;
  if ((analyzer ?? analysis ?? ignoreAbove ?? dropsMalformed ?? hidesMembers) === undefined)
    return NONE;
  return candidatesFor(field, use).filter((warning) => typeof warning === 'object');
}

function candidatesFor(field: Field, use: FieldUse): Candidates {
  switch (use.kind) {
    case 'presence':
      return field.members ? [unmappedMembers(field)] : [longValues(field), malformedValues(field)];
    case 'comparison':
      return [normalizerWarning(field, { caseMatters: true, takesOptions: false })];
    case 'terms': {
      const { values, exceedsType } = use;
      const isChanged =
        field.analyzer !== undefined && !values.every((value) => isAsIndexed(field, value));
      return [
        isChanged && normalizerWarning(field, { caseMatters: values.some(hasCase) }),
        (exceedsType || mayDropAnyValue(field)) && malformedValues(field),
      ];
    }
    case 'range': {
      // What comes before "A" comes before every letter, in either case.
      const caseMatters = /[^ -@]/.test(`${use.from ?? ''}${use.to ?? ''}`);
      return [
        longValues(field),
        normalizerWarning(field, { caseMatters }),
        (mayDropAnyValue(field) || (use.exceedsType && isNarrow(field))) && malformedValues(field),
      ];
    }
    case 'pattern': {
      const { syntax, pattern, ignoreCase } = use.draft;
      // A range such as [!-~] takes in letters without naming one.
      const hasRange = syntax === 'regexp' && /\D-\D/.test(pattern);
      const caseMatters = !ignoreCase && (hasRange || hasCase(pattern));
      return [
        use.longestMatch > (field.ignoreAbove ?? Infinity) && longValues(field),
        (hasRange || !isAsIndexed(field, pattern)) && normalizerWarning(field, { caseMatters }),
      ];
    }
    case 'text': {
      const { text, search, words } = use;
      const stopWords = stopWordsWarning(field, words, search);
      if (field.type !== 'keyword') {
        return [search.mode !== 'expression' && analyzerWarning(field, search), stopWords];
      }
      return [
        longValues(field),
        !isAsIndexed(field, text) && normalizerWarning(field, { caseMatters: hasCase(text) }),
        stopWords,
      ];
    }
  }
}
