import { noteAddition } from '../../base/contracts/run.js';
import { childPointer } from '../../base/diagnostics/pointer.js';
import type { Field } from '../../base/query/field.js';
import type { Reference } from '../../base/query/query.js';
import { mapPlaces, RECORD_NAME, type CheckedReference } from '../../base/query/reference.js';
import { isObject, type Data } from '../../base/support/data.js';
import { didYouMean, either, quote } from '../../base/support/wording.js';
import { checkRowFields, splitName } from './check-names.js';
import type { Checker } from './checker.js';

interface Found {
  /** With each reference checked. */
  readonly value: unknown;
  /** By pointer. One with an error is there, as `undefined`. */
  readonly references: ReadonlyMap<string, CheckedReference | undefined>;
}

export function hasReference(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return isWritten(value) || (Array.isArray(value) ? value : Object.values(value)).some(isWritten);
}

export function checkReferences(
  written: unknown,
  pointer: string,
  concept: Field | undefined,
  checker: Checker,
): Found {
  const references = new Map<string, CheckedReference | undefined>();
  const value = mapPlaces(written, (item, key) => {
    if (!isWritten(item) || !checker.countTerms(1)) return item;
    const place = key === undefined ? pointer : childPointer(pointer, key);
    references.set(place, checkReference(item, place, concept, checker));
    return references.get(place);
  });
  noteAddition(checker.run, 'cohorts', pointer);
  return { value, references };
}

function isWritten(value: unknown): value is Data {
  return isObject(value) && 'ref' in value;
}

function checkReference(
  node: Data,
  pointer: string,
  concept: Field | undefined,
  checker: Checker,
): CheckedReference | undefined {
  const { shapes, fieldResolver } = checker.setup;
  if (!checker.fits(shapes.reference, node, pointer)) return undefined;
  const { ref, times, plus, round } = node as unknown as Reference;
  const [name, id] = splitName(ref);
  const record = fieldResolver.resolve('');
  const starts = name === RECORD_NAME && record ? [record] : checker.names.get(name);
  const place = `${pointer}/ref`;
  if (!starts) {
    const message = `A reference starts with the name of a row, or with "record", and no row is named ${quote(name)} here.`;
    return checker.error('unknown-name', place, message, suggest(ref, concept, checker));
  }
  if (id === undefined) {
    const message = `${quote(name)} is a whole row. A reference names one of its fields.`;
    return checker.error('invalid-reference', place, message);
  }
  const fields = checkRowFields(starts, id, place, checker);
  const renamed = { ref: checker.renamed(ref), name: checker.renamed(name) };
  return fields && { ...renamed, times, plus, round, fields, pointer };
}

function suggest(ref: string, concept: Field | undefined, checker: Checker): string {
  const [name] = splitName(ref);
  const names = [...checker.names.keys()];
  const isOwn = concept?.path && checker.isKnownPath(`${concept.path}.${ref}`);
  if (isOwn) return `Name this row with "as", such as "r", and write ${quote(`r.${ref}`)}.`;
  const field = checker.isKnownPath(ref) && checker.setup.fieldResolver.resolve('', ref);
  if (field && field.rows.length === 0) return `Did you mean ${quote(`${RECORD_NAME}.${ref}`)}?`;
  const scope = 'A name holds in the params and the "having" of the concept that gives it';
  return (
    didYouMean(name, [...names, RECORD_NAME]) ??
    (names.length > 0 ? `${scope}: here, ${either(names.map(quote))}.` : `${scope}.`)
  );
}
