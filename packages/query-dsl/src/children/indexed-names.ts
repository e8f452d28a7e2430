import type { Field } from '@harvestql/core';
import { fieldCopier, relativePath } from '@harvestql/core/support';

const originals = new WeakMap<Field, Field>();

/** A field of a child document under the name that the index has for it: `site` for `visit.site`. */
export const asIndexed = /* @__PURE__ */ fieldCopier(
  ({ path, document }) =>
    document === undefined
      ? undefined
      : { path: relativePath(path, document), document: undefined },
  (copy, original) => originals.set(copy, original),
);

/** Undoes `asIndexed`. */
export function asQueried(field: Field): Field {
  return originals.get(field) ?? field;
}
