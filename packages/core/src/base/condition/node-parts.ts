import type { Condition } from './condition.js';
import { sourcesOf } from './row-sets.js';

// Each switch names every kind, so that `tsc` asks about a new one.

/** A node that tests the values of one field. */
export type FieldTest = Extract<Condition, { readonly field: unknown }>;

export function isFieldTest(node: Condition): node is FieldTest {
  switch (node.kind) {
    case 'exists':
    case 'terms':
    case 'range':
    case 'text':
    case 'pattern':
    case 'native':
    case 'compare':
      return true;
    case 'and':
    case 'or':
    case 'not':
    case 'nested':
    case 'count':
    case 'named':
    case 'rows':
    case 'constant':
    case 'ids':
      return false;
  }
}

/** The paths of the rows that the node itself looks at. Its children may look at others. */
export function rowPathsOf(node: Condition): readonly string[] {
  if (isFieldTest(node)) return [];
  switch (node.kind) {
    case 'nested':
    case 'count':
    case 'named':
      return [node.path];
    case 'rows':
      return sourcesOf(node.set).map(({ path }) => path);
    case 'and':
    case 'or':
    case 'not':
    case 'constant':
    case 'ids':
      return [];
  }
}
