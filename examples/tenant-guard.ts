// A plugin that keeps every query to one clinic, and away from some fields.
import { and, definePlugin, terms, type Field, type Plugin } from 'harvestql';

export function tenantGuard(clinic: string, denied: readonly string[]): Plugin {
  const isIn = (path: string, outer: string): boolean => `${path}.`.startsWith(`${outer}.`);

  // A field also shows through its aliases and sub-fields, and through a test of the object
  // around it. That object may still be the concept of its other fields.
  // In a child document, it shows under the child's name: `visit.ssn` is that child's `ssn`.
  function isDenied({ path, sourcePath = path, document }: Field, isConcept = false): boolean {
    const own = document === undefined ? [] : [sourcePath.slice(document.length + 1)];
    return [sourcePath, ...own].some((place) =>
      denied.some((name) => isIn(place, name) || (!isConcept && isIn(name, place))),
    );
  }

  function guarded(field: Field, isConcept = false): Field {
    if (!isDenied(field, isConcept)) {
      return { ...field, members: field.members?.map((member) => guarded(member)) };
    }
    const message = `You may not search "${field.path}".`;
    return { ...field, problem: { code: 'denied-field', message } };
  }

  return definePlugin({
    name: 'tenant-guard',
    // Every use of a field asks the resolver: params, concepts, orders, references and reports.
    services: {
      fieldResolver: (base) => ({
        resolve(concept, id) {
          const field = base.resolve(concept, id);
          return field && guarded(field, id === undefined);
        },
        paths: () =>
          [...base.paths()].filter((path) => {
            const field = base.resolve(path);
            return field && !isDenied(field, true);
          }),
      }),
    },
    // Its hook looks at no part of the query, so no addition to the language can pass it by.
    handles: ['cohorts', 'other-fields', 'children', 'stored-lists'],
    setup(hooks) {
      // Around the whole condition, so that no "not" or "or" in the query can undo it.
      hooks.lower.tap('force-clinic', (condition, { field }) =>
        and([terms(field('clinic'), [clinic]), condition]),
      );
    },
  });
}
