import type { Condition } from '../../../base/condition/condition.js';
import { isRowSet, sourcesOf } from '../../../base/condition/row-sets.js';
import type { Draft } from '../../../base/condition/draft.js';
import type {
  RowQuantity,
  RowSet,
  RowSource,
  RowsNode,
} from '../../../base/condition/relations.js';
import { noteAddition } from '../../../base/contracts/run.js';
import type { NamedRow, RowField } from '../../../base/query/checked-query.js';
import { isBelow } from '../../../base/query/paths.js';
import { rowPathOf } from '../../../base/query/rows.js';
import { quote } from '../../../base/support/wording.js';
import { placed, type Bind } from './bind-leaf.js';
import { bindDistinct, bindOrder } from './bind-steps.js';
import { refuse } from './site.js';
import { fieldFor, type Source } from './source.js';

export function checkNestedPath(path: string, rowPath: string, source: Source): void {
  const field = source.run.setup.fieldResolver.resolve(path);
  if (field?.problem) refuse(source, field.problem);
  else if (field?.type !== 'nested' || !isBelow(path, rowPath)) {
    throw new Error(`${quote(path)} is not a nested path below ${quote(rowPath)}.`);
  }
}

export function checkNamedRow({ name, path }: NamedRow, { names }: Source): void {
  if (path !== '' && names.get(name)?.includes(path)) return;
  throw new Error(`no row of ${quote(path)} is named ${quote(name)} here.`);
}

/** Checks a set of rows that has been through a plugin's hands. */
export function bindRows(
  draft: RowsNode<Draft>,
  rowPath: string,
  outer: Source,
  bind: Bind,
): Condition {
  const source = placed(draft, outer);
  const { run, pointer } = source;

  function naming(name: string | undefined, paths: string[]): Source {
    if (name === undefined) return source;
    if (source.names.has(name)) throw new Error(`it names two rows ${quote(name)}.`);
    return { ...source, names: new Map([...source.names, [name, paths]]) };
  }

  function checked({ id, fields: claimed }: RowField, set: RowSet<Draft>): RowField {
    const fields = claimed.map((field) => fieldFor(field, source));
    const missing = pathsOf(set).find((path) => !fields.some((f) => rowPathOf(f) === path));
    if (missing === undefined) return { id, fields };
    throw new Error(`${quote(id)} is no field of the rows of ${quote(missing)}.`);
  }

  function bindSource({ path, within, name, term }: RowSource<Draft>): RowSource<Condition> {
    if (within) checkNamedRow(within, source);
    if (within?.path !== path) checkNestedPath(path, within?.path ?? rowPath, source);
    const paths = source.names.get(within?.name ?? '') ?? [];
    // The same concept stands once for each path of a union's row, and its references list all.
    const places = within ? paths.map((start) => start + path.slice(within.path.length)) : [path];
    return { path, within, name, term: bind(term, path, naming(name, places)) };
  }

  function bindSet(set: RowSet<Draft>): RowSet<Condition> {
    const { members, order, name, having } = set;
    return {
      members: members.map((member) => (isRowSet(member) ? bindSet(member) : bindSource(member))),
      order: order && bindOrder({ ...order, by: order.by.map((by) => checked(by, set)) }, source),
      name,
      having: having && bind(having, '', naming(name, pathsOf(set))),
    };
  }

  function bindQuantity(quantity: RowQuantity): RowQuantity {
    if (quantity === 'every') return quantity;
    const { min, max, distinct, round } = quantity;
    if (![min, max ?? min].every((end) => Number.isInteger(end) && end >= 0)) {
      throw new Error('the ends of a count must be whole numbers from 0.');
    }
    return {
      min,
      max,
      round,
      distinct: distinct && bindDistinct(checked(distinct, draft.set), round, source),
    };
  }

  noteAddition(run, 'cohorts', pointer);
  const [set, quantity] = [bindSet(draft.set), bindQuantity(draft.quantity)];
  return { kind: 'rows', pointer, set, quantity, timeZone: run.timeZone.name };
}

function pathsOf(set: RowSet<Draft>): string[] {
  return [...new Set(sourcesOf(set).map(({ path }) => path))];
}
