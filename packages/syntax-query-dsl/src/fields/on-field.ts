import type { Field } from '@harvestql/core';
import { didYouMean, folding, quote } from '@harvestql/core/support';
import { upTo } from '../reading/engines.js';
import type { Place } from '../reading/place.js';
import { inRows, type Selection, type Test } from '../selection.js';
import { pathAt } from './children.js';

const METADATA = /^_(?:all|id|uid|type|index|parent|routing|field_names|ignored|tier|seq_no|size)$/;

export function testOn(
  { path }: Field,
  { pointer }: Place,
  operator: string,
  value?: unknown,
  options?: Test['options'],
): Selection {
  return { kind: 'test', pointer, path, operator, value, options };
}

/** Makes a test on the named field, if an engine would find that field from this place. */
export function onField<Made extends Selection | undefined>(
  written: string,
  place: Place,
  make: (field: Field) => Made,
): Made | Selection {
  const name = pathAt(written, place);
  const { row, document, scoring } = place.around;
  const { fields } = place.reading.context;
  const field = fields.resolve('', name);
  if (METADATA.test(written) && field?.mappedAs === undefined) {
    const hint = written === '_all' ? 'Name the fields to search.' : undefined;
    place.refuse(`No operator makes this test on ${quote(written)}.`, hint);
  }
  if (!field) return unknownField(name, place);
  // The index has no such name: it is only what a query calls the children, or their field.
  if (field.relation || (field.document ?? '') !== document) {
    return place.never(`the mapping has no field ${quote(written)}`, 'Use "has_child".');
  }
  if (field.problem) place.fail(field.problem);
  if (field.path !== name) place.refuse(`The field ${quote(name)} is not indexed itself.`);
  const own = field.rows.at(-1) ?? '';
  const isInside = row === '' || name.startsWith(`${row}.`);
  if (!isInside && own !== row) {
    const hint = 'Move it out of the "nested", or write its whole path.';
    return place.never(`${quote(name)} is not a field of the rows of ${quote(row)}`, hint);
  }
  if (field.mappedAs === undefined) {
    if (!scoring) place.reading.unmapped.push({ path: name, row, pointer: place.pointer });
    return make(field);
  }
  if (own === row) return make(field);
  if (!isVisible(field, place)) {
    const hint = `Put it inside a "nested" with the path ${quote(own)}.`;
    return place.never(`${quote(name)} is in the nested path ${quote(own)}`, hint);
  }
  const made = make(field);
  return made && inAnyRow(made, own, place);
}

function unknownField(name: string, place: Place): Selection {
  const paths = [...place.reading.context.fields.paths()];
  const isShortened = paths.some((path) => path.endsWith(`.${name}`) || name.endsWith(`.${path}`));
  if (isShortened && place.on(upTo(1), 'a field is also found by a part of its path')) {
    place.refuse(`Version 1 guesses which field ${quote(name)} is.`, didYouMean(name, paths));
  }
  return place.never(`the mapping has no field ${quote(name)}`, didYouMean(name, paths));
}

/** Whether a field is in the row of this place, or the index copies it there. */
export function isVisible({ rows }: Field, { around: { row }, reading }: Place): boolean {
  const depth = rows.indexOf(row) + 1;
  if (row !== '' && depth === 0) return false;
  for (const path of rows.slice(depth).reverse()) {
    const { includedIn, declared } = reading.context.fields.resolve(path) ?? {};
    if (row === '' && includedIn?.includes('root')) return true;
    if (!declared && !includedIn?.includes('parent')) return false;
  }
  return true;
}

/** Copied values have lost their rows, so each test finds a row of its own. */
function inAnyRow(made: Selection, path: string, place: Place): Selection {
  const each = (term: Selection): Selection => inAnyRow(term, path, place);
  if (made.kind === 'constant') return made;
  if (made.kind === 'and') return folding.allOf(made.terms.map(each));
  if (made.kind === 'or') return folding.anyOf(made.terms.map(each), made.minimum);
  const { operator, minimum_should_match } = (made.kind === 'test' && made.options) || {};
  if (made.kind !== 'test' || made.operator === 'query' || operator || minimum_should_match) {
    place.refuse(
      `These words may stand in different rows of ${quote(path)}, which one test cannot ask.`,
      'Write a clause for each word, or put this one inside a "nested".',
    );
  }
  return inRows(path, made, place.pointer);
}
