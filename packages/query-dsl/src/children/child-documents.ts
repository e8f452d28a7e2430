import { nodesOf, pointerOf, rewrite, type Condition, type FieldSchema } from '@harvestql/core';
import {
  allOf,
  ALWAYS,
  anyOf,
  isBelow,
  isFieldTest,
  mapConditionChildren,
  negate,
  NEVER,
  quote,
  relativePath,
  type AdaptContext,
  type FieldTest,
} from '@harvestql/core/support';
import { childRowsIn, type ChildRows } from './child-rows.js';
import { asIndexed } from './indexed-names.js';
import { withoutPrefix } from './native-names.js';

type Reporter = AdaptContext['report'];

/** Each list doubles the tests of its child. */
const MOST_ID_LISTS = 4;

/** What a target gets of a condition if the index has child documents, which are no records. */
export function forJoinedIndex(
  condition: Condition,
  childMarks: NonNullable<FieldSchema['childMarks']>,
  childRows: ChildRows,
  { target, isSecondTarget, report }: AdaptContext,
): Condition {
  // Such a target rechecks what is known to be a record.
  if (isSecondTarget && target.children === 'rows') return condition;
  const marks = childMarks.map(({ field, values }): Condition => {
    if (field.problem) report({ ...field.problem, pointer: '' });
    return { kind: 'terms', pointer: '', field, values };
  });
  const used = childRowsIn(condition, childRows);
  if (used && target.children === undefined) {
    report({
      code: 'unsupported-by-target',
      pointer: pointerOf(used.node),
      message: `The target "${target.name}" cannot test ${quote(used.path)}, whose rows are child documents.`,
    });
  }
  const isJoined = used && target.children === 'documents';
  return allOf([
    isJoined ? asDocuments(condition, childRows, report) : condition,
    negate(anyOf(marks)),
  ]);
}

function asDocuments(condition: Condition, childRows: ChildRows, report: Reporter): Condition {
  /** `document` is the path of the child rows that the node stands in, or `""`. */
  function convert(node: Condition, document: string): Condition {
    if (isFieldTest(node)) return renamed(node);
    if (node.kind !== 'nested' && node.kind !== 'count') {
      return mapConditionChildren(node, (part) => convert(part, document));
    }
    const isOnTheWay = (path: string): boolean =>
      isBelow(path, document) && (path === node.path || isBelow(node.path, path));
    const [path, relation] = [...childRows].find(([each]) => isOnTheWay(each)) ?? [];
    if (path === undefined || relation === undefined) {
      return {
        ...node,
        path: relativePath(node.path, document),
        term: convert(node.term, document),
      };
    }
    const lists = document === '' ? nodesOf(node).filter(({ kind }) => kind === 'ids') : [];
    if (lists.length > 0) return convert(withIdsOutside(node, lists, report), document);
    if (path === node.path) return { ...node, relation, term: convert(node.term, path) };
    // A count further down adds up the rows of all the children on the way.
    const term = convert(node, path);
    return { ...node, path, relation, term, ...(node.kind === 'count' && { adds: true }) };
  }
  return convert(condition, '');
}

function renamed(leaf: FieldTest): Condition {
  const field = asIndexed(leaf.field);
  const { document } = leaf.field;
  if (leaf.kind === 'native' && document !== undefined) {
    return { ...leaf, field, clauses: withoutPrefix(leaf.clauses, document) };
  }
  if (leaf.kind !== 'text' || leaf.search.mode !== 'expression') return { ...leaf, field };
  const expansion = rewrite(leaf.search.expansion, (part): Condition | undefined =>
    isFieldTest(part) ? renamed(part) : undefined,
  );
  return { ...leaf, field, search: { ...leaf.search, expansion } };
}

/** A child has an id of its own, so the record's is asked outside it, for both answers. */
function withIdsOutside(node: Condition, lists: readonly Condition[], report: Reporter): Condition {
  const [list] = lists as [Condition];
  if (lists.length > MOST_ID_LISTS) {
    report({
      code: 'engine-limit',
      pointer: pointerOf(list),
      message: `At most ${MOST_ID_LISTS} lists of ids can be tested inside one child.`,
      hint: 'Test the ids beside the concept.',
    });
    return NEVER;
  }
  const given = (answer: Condition): Condition =>
    rewrite(node, (part): Condition | undefined => (part === list ? answer : undefined));
  return anyOf([allOf([list, given(ALWAYS)]), allOf([negate(list), given(NEVER)])]);
}
