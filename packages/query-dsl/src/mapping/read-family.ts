import type { Field } from '@harvestql/core';
import { traitsOf, unsearchable } from './field-types.js';
import { fieldsOf, type Json } from './json.js';

/** A field and its sub-fields, each linked to the form that serves each kind of test. */
export function readFamily(
  path: string,
  definition: Json,
  rows: readonly string[],
  analyzer: string | undefined,
): [string, Field][] {
  const read = (memberPath: string, member: Json): Field => {
    const field = { ...traitsOf(member, analyzer), path: memberPath, rows };
    return {
      ...field,
      problem: unsearchable(memberPath, member),
      ...(member.script !== undefined && { derivedFrom: 'a script' }),
      ...(memberPath !== path && { sourcePath: path }),
    };
  };
  const parent = read(path, definition);
  const subFields = fieldsOf(definition.fields).map(([key, sub]) => read(`${path}.${key}`, sub));
  const usable = [parent, ...subFields].filter(({ problem }) => !problem).sort(byFidelity);
  const exact = usable.find(({ type }) => type === 'keyword');
  const analyzed = usable.find(({ type }) => type === 'text');
  const complete = [parent, exact, analyzed].find((f) => f && !f.problem && !f.ignoreAbove);

  const link = (field: Field): Field => ({
    ...field,
    ...(field.type === 'text' && { exact: exact && link(exact) }),
    ...(field.type === 'keyword' && { analyzed }),
    ...(field.ignoreAbove !== undefined && { presence: complete }),
    ...(field.mappedAs === 'flattened' && { anyKey: field }),
  });
  const standIn = parent.problem && (exact ?? analyzed);
  return [
    [path, link(standIn ?? parent)],
    ...subFields.map((field): [string, Field] => [field.path, link(field)]),
  ];
}

/** The form that changes and hides least comes first. */
function byFidelity(a: Field, b: Field): number {
  const changes = ({ analyzer, lacks }: Field): number => (analyzer ? 2 : 0) + (lacks ? 1 : 0);
  return changes(a) - changes(b) || (b.ignoreAbove ?? 2 ** 31) - (a.ignoreAbove ?? 2 ** 31);
}
