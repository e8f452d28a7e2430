import { nodesOf, type CheckedQuery, type FieldResolver, type Report } from '@harvestql/core';
import { quote } from '@harvestql/core/support';

/** An object that is named like a child relation is easily taken for the children. */
export function displacedChildren(query: CheckedQuery, fields: FieldResolver): Report | undefined {
  for (const node of nodesOf(query)) {
    const field = node.type === 'param' ? node.fields[0] : undefined;
    if (!field || field.document !== undefined) continue;
    const [name = ''] = field.path.split('.');
    const { displaces, members } = fields.resolve(name) ?? {};
    if (displaces === undefined || !members) continue;
    return {
      severity: 'warning',
      code: 'not-the-children',
      pointer: node.pointer,
      message: `This tests the record's own field ${quote(name)}, and not its child documents of that name.`,
      hint: `The children are ${quote(displaces)}, and have this field as ${quote(`${displaces}.${field.path}`)}.`,
    };
  }
  return undefined;
}
