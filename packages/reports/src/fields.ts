import type { Field } from '@harvestql/core';
import { compareText, rowPathOf } from '@harvestql/core/support';
import { exactForm } from './access/field-values.js';
import type { ReportContext } from './report-context.js';
import { typedForm } from './groups/dimension.js';
import type { ListedField } from './results.js';

export function fields({ fields: access, source }: ReportContext): ListedField[] {
  const paths = [...source.compiler.fields.paths()].sort(compareText);
  const leaves = new Map<string, Field>();
  for (const path of paths) {
    const field = access.resolve(path);
    if (field && !field.members && !isSubField(path, field) && access.shown(path)) {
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

/** A query reaches a sub-field through its parent. */
function isSubField(path: string, { sourcePath, part }: Field): boolean {
  return part !== undefined || (sourcePath !== undefined && path.startsWith(`${sourcePath}.`));
}

function groupingsOf(field: Field): ListedField['groupings'] {
  return [
    ...(exactForm(field) ? (['value'] as const) : []),
    ...(typedForm(field, 'number') ? (['width'] as const) : []),
    ...(typedForm(field, 'date') ? (['period', 'age'] as const) : []),
  ];
}
