import type { Condition } from '../base/condition/condition.js';
import type { Field } from '../base/query/field.js';
import { showName } from './show.js';

/** A keyword leaves a range to its sub-field of the bounds' type. */
export function searchedForm(named: Field, lowered: Condition): Field {
  if (lowered.kind === 'not' || lowered.kind === 'nested') return searchedForm(named, lowered.term);
  return lowered.kind === 'range' && lowered.field.type !== named.type ? lowered.field : named;
}

/** What the index does to a field's values before they are tested. */
export function fieldNotes({ type, analyzer, analysis, spans }: Field): string[] {
  if (spans) return ['any point of a span counts'];
  if (analyzer === undefined) return [];
  if (type === 'text') return [`as the analyser ${showName(analyzer)} makes words`];
  const steps = analysis?.partial ? undefined : analysis?.filters.join(', ');
  return [`compared after ${steps ?? `the normalizer ${showName(analyzer)}`}`];
}
