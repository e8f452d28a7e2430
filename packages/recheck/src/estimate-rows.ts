import type { Condition, RowsNode } from '@harvestql/core';
import { atMost, combine, exactly, isExact, opposite, UNKNOWN, type Estimate } from './estimate.js';
import { isRecord, type Estimator, type Place } from './estimator.js';
import { allOf, ALWAYS, anyOf, conjunctsOf, isConstant, negate, NEVER } from './logic.js';
import type { Rows, Source } from './row-sources.js';

/** One way into a set: what a row of a path needs of itself, and of the record around it. */
interface Strand {
  readonly path: string;
  readonly row: Estimate;
  readonly around: readonly Estimate[];
}

export function estimateRows(
  { set, quantity }: RowsNode<Condition>,
  place: Place,
  estimator: Estimator,
): Estimate {
  function strandsOf(member: Rows | Source): Strand[] {
    if (!('members' in member)) {
      const { path, term, within } = member;
      const row = estimator.of(term, estimator.placeOf(path));
      // The rows below a named one are some of the record's rows.
      return [{ path, row: within ? atMost(row.maybe) : row, around: [] }];
    }
    const demands = conjunctsOf(member.having ?? ALWAYS);
    return member.members.flatMap(strandsOf).map(({ path, row, around }) => {
      // No engine can tell which row is the first.
      const [own, outer] = [[member.order ? atMost(row.maybe) : row], [...around]];
      for (const demand of demands) {
        const inRow = ofOwnRow(demand, member.name, path);
        const ofRecord = isRecord(place) ? estimator.of(demand) : UNKNOWN;
        if (isExact(inRow) || isOf(demand, member.name)) own.push(inRow);
        else {
          // What is sure of the record is enough, whatever the row is.
          own.push(isExact(ofRecord) ? exactly(ALWAYS) : { maybe: inRow.maybe, surely: ALWAYS });
          outer.push(ofRecord);
        }
      }
      return { path, row: combine(own, allOf), around: outer };
    });
  }

  /** What a `having` asks of the named row itself. */
  function ofOwnRow(node: Condition, name: string | undefined, path: string): Estimate {
    if (node.kind === 'and' || node.kind === 'or' || node.kind === 'not') {
      return estimator.ofBranch(node, (part) => ofOwnRow(part, name, path));
    }
    if (node.kind === 'constant') return estimator.of(node);
    if (node.kind !== 'named' || node.name !== name) return UNKNOWN;
    return node.path === path ? estimator.of(node.term, estimator.placeOf(path)) : exactly(NEVER);
  }

  function atLeast(minimum: number, strands: readonly Strand[]): Estimate {
    if (minimum === 0) return exactly(ALWAYS);
    const shared = (strands[0]?.around ?? []).filter((part) =>
      strands.every(({ around }) => around.includes(part)),
    );
    const rest = ({ around }: Strand): Estimate[] => around.filter((p) => !shared.includes(p));
    const alone = (least: number): Estimate =>
      combine(
        strands.map((strand) =>
          combine(
            [estimator.ofCount(least, strand.path, strand.row, place), ...rest(strand)],
            allOf,
          ),
        ),
        anyOf,
      );
    if (minimum === 1 || strands.length === 1) return combine([alone(minimum), ...shared], allOf);

    // An engine cannot add up the rows of several paths, but one of them has at least its share.
    const paths = [...new Set(strands.map(({ path }) => path))];
    const counts = paths.map((path) => {
      const rows = strands.filter((strand) => strand.path === path).map(({ row }) => row);
      const share = Math.ceil(minimum / paths.length);
      return estimator.ofCount(share, path, combine(rows, anyOf), place);
    });
    const pooled = combine(counts, anyOf);
    const isWhole = paths.length === 1 && strands.every((strand) => rest(strand).length === 0);
    const loose = { maybe: allOf([pooled.maybe, alone(1).maybe]), surely: alone(minimum).surely };
    return combine([isWhole ? pooled : loose, ...shared], allOf);
  }

  if (!isRecord(place) && startsFromName(set)) return UNKNOWN;
  const strands = strandsOf(set);
  if (quantity === 'every') {
    const failing = strandsOf({ ...set, having: negate(set.having ?? ALWAYS) });
    return combine([atLeast(1, strands), opposite(atLeast(1, failing))], allOf);
  }
  const { min, max, distinct } = quantity;
  // One row may hold any number of different values, or none.
  const reaches = (least: number): Estimate =>
    distinct && least > 0 ? atMost(atLeast(1, strands).maybe) : atLeast(least, strands);
  const exceeds = max === undefined ? exactly(NEVER) : reaches(max + 1);
  if (isConstant(exceeds.maybe, false)) return reaches(min);
  return combine([reaches(min), opposite(exceeds)], allOf);
}

/** Whether a term looks at the named row alone. */
function isOf(node: Condition, name: string | undefined): boolean {
  if (node.kind === 'and' || node.kind === 'or') return node.terms.every((t) => isOf(t, name));
  return node.kind === 'not' ? isOf(node.term, name) : node.kind === 'named' && node.name === name;
}

function startsFromName(member: Rows | Source): boolean {
  return 'members' in member ? member.members.some(startsFromName) : member.within !== undefined;
}
