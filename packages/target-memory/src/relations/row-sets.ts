import type { Condition, EmitContext, RowField, RowSet, RowsNode } from '@harvestql/core';
import { referencePeriod } from '@harvestql/core/reading';
import { byPath, greatest, least, valuesOf, type Comparable, type Values } from './comparables.js';
import { rowFinder, type Filter, type Finder, type Race } from './find-rows.js';
import { fineSpan, hasFineDates } from './fine-dates.js';
import { isSettled } from './free-names.js';
import type { Subject } from './limits.js';
import type { Row, RowTest, Scope } from './row.js';

export interface Compiling {
  readonly context: EmitContext;
  /** A filter for each term of an `and`. The searched row is at `path`. */
  filtersOf(term: Condition, path: string, subject: Subject): Filter[];
}

type Node = RowsNode<Condition>;

export function rowsTest(node: Node, compiling: Compiling): RowTest {
  const { set, quantity } = node;
  if (quantity === 'every') return everyTest(node, compiling);
  const { min, max = Infinity, distinct, round } = quantity;
  const find = setFinder(set, [], undefined, node, compiling);
  const values = distinct && rowValues(distinct, round, node, compiling.context);
  const enough = max === Infinity ? min : max + 1;
  return (row, scope) => {
    const seen = new Set<Row | Comparable>();
    find(row, scope, (found) => {
      if (values) for (const value of values(found)) seen.add(value);
      else seen.add(found);
      return seen.size >= enough;
    });
    return seen.size >= min && seen.size <= max;
  };
}

function everyTest(node: Node, compiling: Compiling): RowTest {
  const filters = havingOf(node.set, compiling);
  const fails: Filter = {
    test: (row, scope) => !filters.every(({ test }) => test(row, scope)),
    isSettled: filters.every((filter) => filter.isSettled),
    limits: [],
  };
  const kept = { ...node.set, having: undefined };
  const [any, failing] = [[], [fails]].map((more) =>
    setFinder(kept, more, undefined, node, compiling),
  ) as [Finder, Finder];
  return (row, scope) => any(row, scope, () => true) && !failing(row, scope, () => true);
}

function havingOf({ having, name }: RowSet<Condition>, compiling: Compiling): Filter[] {
  return having ? compiling.filtersOf(having, '', { own: name, current: 'record' }) : [];
}

/** `later` are the filters of the steps around the set. A row may be found more than once. */
export function setFinder(
  set: RowSet<Condition>,
  later: readonly Filter[],
  outerRace: Race | undefined,
  node: Node,
  compiling: Compiling,
): Finder {
  const filters = [...havingOf(set, compiling), ...later];
  const pool = (own: readonly Filter[], race: Race | undefined): Finder => {
    const finders = set.members.map((member) => {
      if ('members' in member) return setFinder(member, own, race, node, compiling);
      const params = compiling.filtersOf(member.term, member.path, {
        own: member.name,
        current: undefined,
      });
      return rowFinder(member, [...params, ...own], race);
    });
    return (row, scope, take) => finders.some((find) => find(row, scope, take));
  };
  // Without an order between them, all filters can work where the rows are found.
  if (!set.order) return pool(filters, outerRace);

  const isLast = set.order.pick === 'last';
  const keys = set.order.by.map((by) => {
    const values = rowValues(by, undefined, node, compiling.context);
    return (row: Row) => (isLast ? greatest : least)(values(row));
  });
  const race: Race = {
    key: keys[0] as Race['key'],
    isLower: isLast,
    isStrict: false,
    best: undefined,
  };
  const pick = picker(pool([], race), keys, race);
  const isFixed = set.members.every((member) => isSettled(member));
  return (row, scope, take) =>
    (isFixed ? row.once(pick, () => pick(row, scope)) : pick(row, scope)).some((picked) => {
      scope.step();
      return filters.every(({ test }) => test(picked, scope)) && take(picked);
    });
}

/** The rows that are first by the keys in turn. */
function picker(
  find: Finder,
  keys: readonly Race['key'][],
  race: Race,
): (row: Row, scope: Scope) => Row[] {
  return (row, scope) => {
    let picked: Row[] = [];
    let best: Comparable[] = [];
    race.best = undefined;
    find(row, scope, (found) => {
      const own = keys.map((key) => key(found));
      if (!own.every((value) => value !== undefined)) return false;
      const at = own.findIndex(
        (value, index) =>
          value < (best[index] as Comparable) || value > (best[index] as Comparable),
      );
      if (picked.length > 0 && at < 0) picked.push(found);
      else if (
        picked.length === 0 ||
        (own[at] as Comparable) > (best[at] as Comparable) === race.isLower
      ) {
        [picked, best, race.best] = [[found], own, own[0]];
      }
      return false;
    });
    return picked;
  };
}

/** A date is its first instant in the zone, so that days and instants of a union compare. */
function rowValues(
  { fields }: RowField,
  round: 'd' | 'M' | 'y' | undefined,
  { pointer, timeZone }: Node,
  context: EmitContext,
): Values {
  const tested = { calendarDays: fields.every(({ calendarDays }) => calendarDays) };
  return byPath(fields, (field) => {
    const values = valuesOf(field, pointer, context, hasFineDates(fields));
    if (field.type !== 'date') return values;
    const periodOf = referencePeriod({ round }, field, tested, timeZone);
    const starts = (row: Row): Comparable[] =>
      values(row).map((value) =>
        typeof value === 'bigint' ? fineSpan(value, periodOf).low : periodOf(value as number).start,
      );
    return (row) => row.once(starts, starts);
  });
}
