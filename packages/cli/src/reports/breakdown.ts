import { count } from '@harvestql/core/support';
import { groupLabel, type Breakdown } from '@harvestql/reports';
import { print } from '../output/stdout.js';
import { printable } from '../output/terminal.js';
import type { SelectorFlags } from '../run/selector.js';
import { withQuery } from '../run/with-query.js';
import { explainEmpty } from './empty-result.js';
import { drawTable } from './table.js';
import { withProgress } from './with-progress.js';

interface BreakdownFlags extends SelectorFlags {
  readonly by: readonly string[];
  readonly limit?: number;
}

export function breakdown(file: string | undefined, flags: BreakdownFlags): Promise<void> {
  const { by, limit } = flags;
  return withQuery(file, flags, async (query, session) => {
    const { selector, warnings: diagnostics } = session;
    const result = await withProgress(session, (run) =>
      selector.breakdown(query, { ...run, by, limit }),
    );
    if (result.total === 0) await explainEmpty(query, session);
    await print(
      flags.json ? JSON.stringify({ ok: true, ...result, diagnostics }) : draw(result, by),
    );
  });
}

function draw(result: Breakdown, names: readonly string[]): string {
  const { total, by, groups, overlaps, rest, stats } = result;
  const lines = groups.map((group) => [
    ...by.map((grouping, at) => groupLabel(grouping, group.key[at] ?? null)),
    group.count,
  ]);
  const largest = groups.reduce((most, group) => Math.max(most, group.count), 0);
  const shares = groups.map((group) => group.count / largest);
  const own = (label: string, amount: number | ''): (string | number)[] => [
    ...names.map((_, at) => (at === 0 ? label : '')),
    amount,
  ];
  const others = rest && `(${count(rest.groups)} other group${rest.groups === 1 ? '' : 's'})`;
  const last = [...(others ? [own(others, rest.count ?? '')] : []), own('(all)', total)];
  const notes = [
    overlaps && 'A record with several values is in several groups.',
    rest && 'Raise --limit to list the other groups.',
    ...stats.map(
      ({ field, min, mean, max }) =>
        `${printable(field)}: minimum ${min}, mean ${shortMean(mean)}, maximum ${max}`,
    ),
  ].filter(Boolean);
  const table = drawTable([...names, 'records'], [...lines, ...last], shares);
  return notes.length > 0 ? `${table}\n\n${notes.join('\n')}` : table;
}

function shortMean(mean: number): number {
  return Number(Math.abs(mean) < 1e4 ? mean.toPrecision(6) : mean.toFixed(2));
}
