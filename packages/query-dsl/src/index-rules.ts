import { pointerOf, type FieldSchema } from '@harvestql/core';
import { withStorageRules, type StorageRules } from '@harvestql/core/support';
import { forJoinedIndex } from './children/child-documents.js';
import { childRowsIn, childRowsOf } from './children/child-rows.js';
import { asIndexed, asQueried } from './children/indexed-names.js';
import { displacedChildren } from './warnings/displaced-children.js';
import { warningsFor } from './warnings/field-warnings.js';

/**
 * Lets a schema, a field or a target tell the compiler what it must know of an index: the warnings
 * that its mapping earns, and how its child documents are searched. Gives the same object.
 */
export function withIndexRules<Owner extends object>(owner: Owner): Owner {
  return withStorageRules(owner, indexRules);
}

function indexRules(schema: FieldSchema | undefined): StorageRules {
  if (!schema?.childMarks?.length) return { warningsFor };
  const { childMarks } = schema;
  const childRows = childRowsOf(schema);
  return {
    warningsFor,
    asStored: asIndexed,
    asQueried,
    inspect(condition, { query, fields, report, uses }) {
      const used = childRowsIn(condition, childRows);
      if (used) uses('children', pointerOf(used.node));
      const warning = displacedChildren(query, fields);
      if (warning) report(warning);
    },
    adapt: (condition, context) => forJoinedIndex(condition, childMarks, childRows, context),
  };
}
