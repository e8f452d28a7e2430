import {
  allOf,
  ALWAYS,
  anyOf,
  atLeastRows,
  inRow,
  negate,
  NEVER,
} from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Draft } from '../../../base/condition/draft.js';
import { noteAddition } from '../../../base/contracts/run.js';
import { bindIds, bindLeaf } from './bind-leaf.js';
import { bindRows, checkNamedRow, checkNestedPath } from './bind-rows.js';
import type { Source } from './source.js';

/**
 * Turns a draft into a condition: picks the field to search, reads values as its type, and puts
 * each test in the row of its field. Throws if a plugin gave something that is no draft.
 */
export function bind(draft: Draft, rowPath: string, source: Source): Condition {
  switch (draft?.kind) {
    case 'and':
      return allOf(draft.terms.map((term) => bind(term, rowPath, source)));
    case 'or':
      return anyOf(
        draft.terms.map((term) => bind(term, rowPath, source)),
        whole(draft.minimum),
      );
    case 'not':
      return negate(bind(draft.term, rowPath, source));
    case 'constant':
      return draft.value ? ALWAYS : NEVER;
    case 'nested':
      checkNestedPath(draft.path, rowPath, source);
      return inRow(draft.path, bind(draft.term, draft.path, source));
    case 'count':
      checkNestedPath(draft.path, rowPath, source);
      noteAddition(source.run, 'cohorts', source.pointer);
      return atLeastRows(whole(draft.minimum), draft.path, bind(draft.term, draft.path, source));
    case 'named': {
      const { name, path, term } = draft;
      checkNamedRow(draft, source);
      noteAddition(source.run, 'cohorts', source.pointer);
      return { kind: 'named', name, path, term: bind(term, path, source) };
    }
    case 'rows':
      return bindRows(draft, rowPath, source, bind);
    case 'ids':
      return bindIds(draft, source);
    case 'exists':
    case 'terms':
    case 'range':
    case 'text':
    case 'pattern':
    case 'native':
    case 'compare':
      return bindLeaf(draft, rowPath, source, bind);
  }
  draft satisfies never;
  throw new Error('it returned no condition. Build one with terms(), range() or the like.');
}

function whole(minimum: number): number {
  if (!Number.isInteger(minimum)) throw new Error('"minimum" must be a whole number.');
  return minimum;
}
