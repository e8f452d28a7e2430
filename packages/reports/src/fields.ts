import type { Field } from '@harvestql/core';
import { compareText, exactForm, rowPathOf } from './access/field-values.js';
import type { Inquiry } from './access/inquiry.js';
import { typedForm } from './groups/dimension.js';
import type { ListedField } from './results.js';

export function fields({ fields: access, source }: Inquiry): ListedField[] {
  const paths = [...source.compiler.fields.paths()].sort(compareText);
  const leaves = new Map<string, Field>();
  for (const path of paths) {
    const field = access.resolve(path);
    if (field && !field.members && !isForm(path, field) && access.shown(path)) {
      leaves.set(path, field);
    }
  }
  const lists = new Set([...leaves.values()].flatMap(({ rows }) => rows));
  return paths.flatMap((path): ListedField[] => {
    const field = leaves.get(path) ?? (lists.has(path) ? access.resolve(path) : undefined);
    if (!field) return [];
    return [{ path, type: field.type, rows: rowPathOf(field), groupings: groupingsOf(field) }];
  });
}

/** A sub-field, which a query reaches through its parent. */
function isForm(path: string, { sourcePath, part }: Field): boolean {
  return part !== undefined || (sourcePath !== undefined && path.startsWith(`${sourcePath}.`));
}

function groupingsOf(field: Field): ListedField['groupings'] {
  return [
    ...(exactForm(field) ? (['value'] as const) : []),
    ...(typedForm(field, 'number') ? (['width'] as const) : []),
    ...(typedForm(field, 'date') ? (['period', 'age'] as const) : []),
  ];
}
