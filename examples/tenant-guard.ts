// A hook plugin that keeps every query to one clinic, and away from some fields.
import { and, definePlugin, terms } from 'harvestql';
import type { CheckedParam, CheckedParamTerm, CheckedTerm, Field, Plugin } from 'harvestql';

export function tenantGuard(clinic: string, denied: readonly string[]): Plugin {
  // A field also shows through its aliases and sub-fields, and through the object around it.
  function isDenied({ path, sourcePath = path }: Field): boolean {
    const overlaps = (name: string): boolean =>
      `${sourcePath}.`.startsWith(`${name}.`) || name.startsWith(`${sourcePath}.`);
    return denied.some(overlaps);
  }

  return definePlugin({
    name: 'tenant-guard',
    setup(hooks) {
      hooks.validate.tap('deny-fields', (query, { report }) => {
        for (const { fields, pointer } of paramsOf(query.term)) {
          for (const { path } of fields.filter(isDenied)) {
            report({ code: 'denied-field', message: `You may not search "${path}".`, pointer });
          }
        }
      });
      // Around the whole condition, so that no "not" or "or" in the query can undo it.
      hooks.lower.tap('force-clinic', (condition, { field }) =>
        and([terms(field('clinic'), [clinic]), condition]),
      );
    },
  });
}

function paramsOf(node: CheckedTerm | CheckedParamTerm): CheckedParam[] {
  if (node.type === 'param') return [node];
  return (node.type === 'branch' ? node.terms : node.params).flatMap(paramsOf);
}
