import type { Run } from '../../base/contracts/run.js';
import type { CheckedQuery } from '../../base/query/checked-query.js';
import { quote } from '../../base/support/wording.js';
import { nodesOf } from '../../base/tree/walk.js';

/** An object that is named like a child relation is easily taken for the children. */
export function warnOfDisplacedChildren(query: CheckedQuery, { setup, reporter }: Run): void {
  if (setup.childRows.size === 0) return;
  for (const node of nodesOf(query)) {
    const field = node.type === 'param' ? node.fields[0] : undefined;
    if (!field || field.document !== undefined) continue;
    const [name = ''] = field.path.split('.');
    const { displaces, members } = setup.fieldResolver.resolve(name) ?? {};
    if (displaces === undefined || !members) continue;
    return reporter.report({
      severity: 'warning',
      code: 'not-the-children',
      pointer: node.pointer,
      message: `This tests the record's own field ${quote(name)}, and not its child documents of that name.`,
      hint: `The children are ${quote(displaces)}, and have this field as ${quote(`${displaces}.${field.path}`)}.`,
    });
  }
}
