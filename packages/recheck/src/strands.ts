import type { Condition } from '@harvestql/core';
import { fieldAt } from './anchors.js';
import { atMost, combine, exactly, isExact, UNKNOWN, type Estimate } from './estimate.js';
import type { Estimator } from './estimator.js';
import { allOf, ALWAYS, conjunctsOf, NEVER } from './logic.js';
import { sourcesOf, type Rows, type Source } from './row-sources.js';
import { onlyWithin, withinNoOne } from './stretches.js';

/** One way into a set: what a row of a path needs of itself, and of the record around it. */
export interface Strand {
  readonly path: string;
  readonly row: Estimate;
  readonly around: readonly Estimate[];
}

/** A row is in the set just if it passes one of these. Only from the record can a search look around. */
export function strandsOf(
  member: Rows | Source,
  estimator: Estimator,
  fromRecord: boolean,
): Strand[] {
  if (!('members' in member)) {
    const { path, term, within } = member;
    const row = estimator.of(term, estimator.placeOf(path));
    // The rows below a named one are some of the record's rows.
    return [{ path, row: within ? atMost(row.maybe) : row, around: [] }];
  }
  const { split } = estimator;
  const isSplit =
    split?.anchor.set?.members === member.members &&
    sourcesOf(member).every(({ path }) => fieldAt(split.anchor, path));
  if (!isSplit) return strandsOfSet(member, estimator, fromRecord);

  const { anchor, stretches } = split;
  return [...stretches, undefined].flatMap((stretch) => {
    const own = stretch ? estimator.assuming(anchor, stretch) : estimator.plain;
    return strandsOfSet(member, own, fromRecord).map((strand) => {
      const field = fieldAt(anchor, strand.path);
      const lies = field && (stretch ? onlyWithin(field, stretch) : withinNoOne(field, stretches));
      return { ...strand, row: combine([strand.row, lies ?? UNKNOWN], allOf) };
    });
  });
}

function strandsOfSet(set: Rows, estimator: Estimator, fromRecord: boolean): Strand[] {
  const { members, order, name, having = ALWAYS } = set;
  const pooled = members.flatMap((member) => strandsOf(member, estimator, fromRecord));
  return pooled.map(({ path, row, around }) => {
    // No engine can tell which row is the first.
    const [own, outer] = [[order ? atMost(row.maybe) : row], [...around]];
    for (const demand of conjunctsOf(having)) {
      const ofRow = ofOwnRow(demand, name, path, estimator);
      const ofRecord = fromRecord ? estimator.of(demand) : UNKNOWN;
      if (isExact(ofRow) || looksOnlyAt(name, demand)) own.push(ofRow);
      else {
        // What is sure of the record is enough, whatever the row is.
        if (!isExact(ofRecord)) own.push({ maybe: ofRow.maybe, surely: ALWAYS });
        outer.push(ofRecord);
      }
    }
    return { path, row: combine(own, allOf), around: outer };
  });
}

/** What a `having` asks of the named row itself. */
function ofOwnRow(
  node: Condition,
  name: string | undefined,
  path: string,
  estimator: Estimator,
): Estimate {
  if (node.kind === 'and' || node.kind === 'or' || node.kind === 'not') {
    return estimator.ofBranch(node, (part) => ofOwnRow(part, name, path, estimator));
  }
  if (node.kind === 'constant') return estimator.of(node);
  if (node.kind !== 'named' || node.name !== name) return UNKNOWN;
  return node.path === path ? estimator.of(node.term, estimator.placeOf(path)) : exactly(NEVER);
}

function looksOnlyAt(name: string | undefined, node: Condition): boolean {
  if ('terms' in node) return node.terms.every((term) => looksOnlyAt(name, term));
  if (node.kind === 'not') return looksOnlyAt(name, node.term);
  return node.kind === 'named' && node.name === name;
}
