import type { Reporter } from '../../base/diagnostics/reporter.js';
import { quote } from '../../base/support/wording.js';
import type { CheckedParam, CheckedParamTerm } from '../../base/query/checked-query.js';
import type { Row } from '../../base/query/rows.js';

interface RowGroup {
  readonly type: 'row';
  readonly row: Row;
  readonly params: CheckedParam[];
}

export function reachesDeeper(items: readonly CheckedParamTerm[], { depth }: Row): boolean {
  return items.some(
    (item) => item.type === 'param' && item.fields.some(({ rows }) => rows.length > depth),
  );
}

/** Gathers the params that reach into each path one level below the row. */
export function groupByRow(
  items: readonly CheckedParamTerm[],
  { depth }: Row,
  reporter: Reporter,
): (CheckedParamTerm | RowGroup)[] {
  const parts: (CheckedParamTerm | RowGroup)[] = [];
  const groups = new Map<string, RowGroup>();
  const reaching = new Map<string | undefined, number>();
  const spread = new Map<CheckedParam, (string | undefined)[]>();
  for (const item of items) {
    const fields = item.type === 'param' ? item.fields : [];
    const paths = [...new Set(fields.map(({ rows }) => rows[depth]))];
    for (const path of paths) reaching.set(path, (reaching.get(path) ?? 0) + 1);
    const [path] = paths;
    if (item.type === 'branch' || path === undefined || paths.length > 1) {
      if (item.type === 'param' && paths.length > 1) spread.set(item, paths);
      parts.push(item);
      continue;
    }
    const group = groups.get(path) ?? { type: 'row', row: { path, depth: depth + 1 }, params: [] };
    if (group.params.push(item) === 1) parts.push(group);
    groups.set(path, group);
  }
  for (const [{ pointer }, paths] of spread) {
    const shared = paths.find((path) => path !== undefined && (reaching.get(path) ?? 0) > 1);
    if (shared === undefined) continue;
    reporter.report({
      code: 'ambiguous-rows',
      pointer: `${pointer}/id`,
      message: `Only some of these fields are in ${quote(shared)}, so it is unclear whether they share its row with the other params.`,
      hint: 'Write one param for each field, under an "or".',
    });
  }
  return parts;
}
