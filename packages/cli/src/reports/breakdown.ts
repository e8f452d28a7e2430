import { count } from '@harvestql/core/support';
import { groupLabel, type Breakdown } from '@harvestql/reports';
import { REPORTS } from '@harvestql/reports/support';
import { printable } from '../output/terminal.js';
import { presenting } from './presentation.js';
import { drawTable } from './table.js';

export const action = presenting(REPORTS.breakdown, {
  draw: (result, { by }) => draw(result, by),
  isEmpty: ({ total }) => total === 0,
});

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
