import { createHash } from 'node:crypto';
import type { Field, LoadedOperator } from '@harvestql/core';
import type { IndexState } from '@harvestql/evaluator';
import { HiddenFields } from '@harvestql/reports/support';

interface Labelled {
  readonly id: string;
  readonly label: string;
}

interface CatalogParam extends Labelled {
  readonly type: string;
  readonly operators: readonly (Labelled & { readonly multiple: boolean })[];
}

interface Catalog {
  /** Changes when the concepts do. */
  readonly version: string;
  readonly concepts: readonly (Labelled & { readonly params: readonly CatalogParam[] })[];
}

/** A concept for the record and each object, with the fields that a query may use as params. */
export function catalogOf({ schema: { fields }, compiler }: IndexState): Catalog {
  const { operators } = compiler;
  const hidden = new HiddenFields(compiler);
  const ofRecord = operators.filter(({ field }) => field === false).map(describeOperator);
  const idParam = { id: '_id', label: 'Record id', type: 'id', operators: ofRecord };
  const params = new Map<string, CatalogParam[]>([['', ofRecord.length > 0 ? [idParam] : []]]);
  // A schema need not list the `members` of an object.
  const parents = new Set([...fields.keys()].map(parentOf));
  const isConcept = ({ path, type, members }: Field): boolean =>
    members !== undefined || ((type === 'object' || type === 'nested') && parents.has(path));
  for (const [path, field] of fields) if (isConcept(field) && !field.problem) params.set(path, []);
  for (const [path, field] of fields) {
    if (isConcept(field) || field.problem || hidden.hidesName(path)) continue;
    const id = path.slice(path.lastIndexOf('.') + 1);
    // A sub-field has no concept above it, and is left out.
    params.get(parentOf(path))?.push({
      id,
      label: labelOf(id),
      type: field.type,
      operators: operators.filter((operator) => suits(operator, field)).map(describeOperator),
    });
  }
  const concepts = [...params]
    .filter(([, own]) => own.length > 0)
    .map(([id, own]) => ({ id, label: labelOf(id) || 'Record', params: own }));
  const version = createHash('sha256').update(JSON.stringify(concepts)).digest('hex').slice(0, 16);
  return { version, concepts };
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('.'), 0));
}

function suits({ accepts, field: takesField }: LoadedOperator, field: Field): boolean {
  if (takesField === false) return false;
  if (!accepts || field.type === 'unknown') return true;
  return [field, field.exact, field.analyzed].some((form) => form && accepts.includes(form.type));
}

function describeOperator({ name, summary, value }: LoadedOperator): CatalogParam['operators'][0] {
  return { id: name, label: summary, multiple: [value?.type].flat().includes('array') };
}

function labelOf(path: string): string {
  const words = path.replaceAll('.', ' / ').replace(/[_-]+/g, ' ').trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
