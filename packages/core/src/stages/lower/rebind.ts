import type { Condition, TextCondition } from '../../base/condition/condition.js';
import { isFieldTest } from '../../base/condition/node-parts.js';
import type { Draft } from '../../base/condition/draft.js';
import type { Run } from '../../base/contracts/run.js';
import type { Field } from '../../base/query/field.js';
import { fingerprint } from '../../base/support/fingerprint.js';
import { nodesOf, rewrite } from '../../base/tree/walk.js';
import { bind } from './bind/bind.js';
import { namesIn } from './bind/source.js';

type Rebind = (amended: Draft, run: Run, lookedUp: readonly Field[]) => Condition;

/** Notes what a condition's leaves are now. The result binds all that a hook makes or changes. */
export function rebinder(condition: Condition): Rebind {
  const nodes = nodesOf(condition).flatMap(withExpansion);
  const leaves = new Map(nodes.filter(isFieldTest).map((n) => [n as object, fingerprint(n)]));
  const isUntouched = <Test extends object>(leaf: Test): leaf is Test & Condition =>
    leaves.get(leaf)?.(leaf) ?? false;
  const expressions = nodes.filter(isExpression).map((n) => ({ ...n, search: { ...n.search } }));
  const fields = nodes.flatMap(fieldsOf);

  /** Engines read an expression, and other targets its expansion: the two must stay the same. */
  function inStep(node: Condition): Draft | undefined {
    if (!isExpression(node) || leaves.get(node)?.(node)) return undefined;
    const { expansion, operator } = node.search;
    const earlier = expressions.find(({ search }) => search.expansion === expansion);
    if (!earlier) return expansion;
    if (earlier.text !== node.text || earlier.search.operator !== operator) {
      throw new Error('it changed a search expression, but not its expansion.');
    }
    if (node.field === earlier.field) return expansion;
    const moved = rewrite(expansion, (part) =>
      isFieldTest(part) ? { ...part, field: node.field } : part,
    );
    return { ...node, search: { ...node.search, expansion: moved } };
  }

  return (amended, run, lookedUp) => {
    const source = { run, pointer: '', given: new Set([...fields, ...lookedUp]), names: namesIn() };
    const mayDrift = expressions.length > 0 && amended?.kind !== undefined;
    const draft = mayDrift ? rewrite(amended as Condition, inStep) : amended;
    return bind(draft, '', { ...source, isUntouched });
  };
}

type Expression = TextCondition & { search: { mode: 'expression' } };

function isExpression(node: Condition): node is Expression {
  return node.kind === 'text' && node.search.mode === 'expression';
}

function withExpansion(node: Condition): Condition[] {
  return isExpression(node) ? [node, ...nodesOf(node.search.expansion)] : [node];
}

function fieldsOf(node: Condition): Field[] {
  const references = node.kind === 'compare' ? Object.values(node.references) : [];
  return isFieldTest(node) ? [node.field, ...references.flatMap(({ fields }) => fields)] : [];
}
