import { groupLabel, type Grouping, type GroupKey } from '@harvestql/reports';
import { create, notice } from '../dom.js';
import type { ResultOf } from '../sources/source.js';
import { amount, figure } from '../wording.js';
import { bars, COLORS, columns, heatMap, type Grid } from './breakdown-chart.js';
import { chart, legend } from './chart.js';
import { withoutGaps } from './gaps.js';
import type { Content } from './report.js';

/** Of a field's values, a chart has the largest. The table has them all. */
const MOST_VALUES = 10;

type ShownBreakdown = ResultOf<'breakdown'>;

export function breakdownView(breakdown: ShownBreakdown): Content {
  const { by, groups } = breakdown;
  if (groups.length === 0) {
    return [
      notice(
        breakdown.total === 0 ? 'No records to group.' : 'The service hides these groups.',
        'notice quiet',
      ),
    ];
  }
  const [groupKeys, seriesKeys] = [keysOf(breakdown, 0), keysOf(breakdown, 1)];
  const cells = groups
    .map(({ key: [first = null, second = null], count }) => ({
      group: groupKeys.indexOf(first),
      series: seriesKeys.indexOf(second),
      count,
    }))
    .filter(({ group, series }) => group >= 0 && series >= 0);
  const grid: Grid = {
    groups: groupKeys.map((key) => labelOf(by[0], key)),
    series: seriesKeys.map((key) => labelOf(by[1], key)),
    cells,
  };
  const hasColors = seriesKeys.length <= COLORS.length;
  const draw = !hasColors ? heatMap : by[0]?.kind === 'value' ? bars : columns;
  const label = `Records by ${by.map(({ field }) => field).join(' and ')}. The table below has the numbers.`;
  const colors = grid.series.map((name, at) => [name, COLORS[at] ?? ''] as const);
  const notes = notesOn(breakdown, groups.length - cells.length);
  return [
    chart(label, (width) => draw(grid, width)),
    ...(by[1] && hasColors ? [legend(colors)] : []),
    ...(notes.length > 0 ? [notice(notes.join(' '), 'note quiet')] : []),
    create('details', {}, create('summary', {}, 'Numbers'), table(breakdown)),
  ];
}

function labelOf(grouping: Grouping | undefined, key: GroupKey): string {
  return grouping ? groupLabel(grouping, key) : '';
}

/** Values go by size and bands by their own order, with no value last. */
function keysOf({ by, groups }: ShownBreakdown, axis: 0 | 1): GroupKey[] {
  const sizes = new Map<GroupKey, number>();
  for (const { key, count } of groups) {
    const own = key[axis] ?? null;
    sizes.set(own, (sizes.get(own) ?? 0) + count);
  }
  const inOrder = (a: GroupKey, b: GroupKey): number =>
    a === null ? 1 : b === null ? -1 : a < b ? -1 : 1;
  const keys = [...sizes.keys()];
  const grouping = by[axis];
  if (grouping && grouping.kind !== 'value') {
    const isSeries = axis === 1 && keys.length <= COLORS.length;
    return isSeries ? keys.sort(inOrder) : withoutGaps(grouping, keys.sort(inOrder));
  }
  const largest = keys
    .sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0))
    .slice(0, MOST_VALUES);
  // A series keeps its colour while the query changes.
  return axis === 1 ? largest.sort(inOrder) : largest;
}

function notesOn({ overlaps, rest, stats }: ShownBreakdown, undrawn: number): string[] {
  const number = (value: number | string): string =>
    typeof value === 'string'
      ? value
      : value.toLocaleString('en', { maximumSignificantDigits: 15 });
  const size = typeof rest?.count === 'number' ? `, with ${amount(rest.count, 'record')}` : '';
  const left = rest?.groups
    ? `the smallest ${amount(rest.groups, 'group')}`
    : 'groups that the service hides';
  return [
    ...stats.map(({ field, min, mean, max }) => {
      const rounded = Math.abs(mean) >= 1 ? figure(mean) : number(Number(mean.toPrecision(3)));
      return `${field}: minimum ${number(min)}, mean ${rounded}, maximum ${number(max)}.`;
    }),
    overlaps && 'A record counts in each group that it has a value of.',
    undrawn > 0 && `The numbers have ${amount(undrawn, 'more group')}.`,
    rest && `Left out: ${left}${size}.`,
  ].filter((note) => typeof note === 'string');
}

function table({ by, groups }: ShownBreakdown): HTMLElement {
  const head = [...by.map(({ field }) => field), 'Records'].map((name) =>
    create('th', { scope: 'col' }, name),
  );
  const rows = groups.map(({ key, count }) =>
    create(
      'tr',
      {},
      ...by.map((grouping, at) => create('td', {}, labelOf(grouping, key[at] ?? null))),
      create('td', {}, figure(count)),
    ),
  );
  const parts = [create('thead', {}, create('tr', {}, ...head)), create('tbody', {}, ...rows)];
  return create(
    'div',
    { className: 'scrolls', tabIndex: 0 },
    create('table', { className: 'numbers' }, ...parts),
  );
}
