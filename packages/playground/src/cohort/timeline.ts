import type { Member, Timeline, TimelineRow } from '@harvestql/reports';
import * as Plot from '@observablehq/plot';
import { create, notice } from '../dom.js';
import { amount, cellText } from '../wording.js';
import { chart, legend, shortened } from './chart.js';
import type { Content } from './report.js';

const [MATCHED, OTHER] = ['var(--series-1)', 'var(--muted)'];
const LANE_HEIGHT = 40;

export function timelineView({ values, rows }: Timeline): Content {
  const facts = create('p', { className: 'facts' }, ...pairs(values));
  if (rows.length === 0) return [facts, notice('This record has no rows.', 'notice quiet')];
  const dated = rows.filter(({ start }) => start !== undefined);
  const matched = rows.filter((row) => row.matched).length;
  const summary = rows.some((row) => row.matched === undefined)
    ? 'No row is marked, since only the engine can run a test of this query.'
    : `${matched} of ${amount(rows.length, 'row')} satisfied the query.`;
  const list = table(rows);
  const only = create('input', {
    type: 'checkbox',
    onchange: () => list.classList.toggle('only-matched', only.checked),
  });
  const picture = [
    chart('The rows over time. The table below lists them.', (width) => lanes(dated, width)),
    legend([
      ['satisfied the query', MATCHED],
      ['other rows', OTHER],
    ]),
  ];
  const bar = create(
    'div',
    { className: 'bar' },
    create('span', {}, summary),
    create('label', {}, only, ' Only those'),
  );
  return [facts, ...(dated.length > 0 ? picture : []), bar, list];
}

function filled(values: Member['values']): [string, string][] {
  return Object.entries(values)
    .map(([name, value]): [string, string] => [name, cellText(value)])
    .filter(([, text]) => text !== '');
}

function pairs(values: Member['values']): HTMLElement[] {
  return filled(values).map(([name, text]) =>
    create(
      'span',
      { className: 'pair' },
      create('span', { className: 'quiet' }, name),
      ` ${text} `,
    ),
  );
}

function lanes(rows: readonly TimelineRow[], width: number): Plot.PlotOptions {
  const paths = [...new Set(rows.map(({ path }) => path))].sort();
  const letters = Math.min(Math.max(...paths.map((path) => path.length)), Math.floor(width / 26));
  const y = ({ path }: TimelineRow): number => paths.indexOf(path);
  const x = ({ start = '' }: TimelineRow): Date => new Date(start);
  const x2 = ({ end = '' }: TimelineRow): Date => new Date(end);
  const title = ({ values }: TimelineRow): string =>
    filled(values)
      .map((pair) => pair.join(' '))
      .join('\n');
  const marksOf = (own: TimelineRow[], color: string, dot: Plot.DotOptions): Plot.Markish => [
    Plot.ruleY(
      own.filter(({ end }) => end),
      { y, x1: x, x2, stroke: color, strokeWidth: 3, strokeOpacity: 0.6 },
    ),
    Plot.dot(own, { x, y, title, fill: color, stroke: 'var(--card)', ...dot }),
  ];
  return {
    height: paths.length * LANE_HEIGHT + 44,
    marginLeft: letters * 7 + 20,
    marginTop: 8,
    marginBottom: 36,
    x: { type: 'utc', inset: 14, ticks: Math.floor(width / 100), label: null },
    y: {
      type: 'point',
      domain: [...paths.keys()],
      tickFormat: (at: number) => shortened(paths[at] ?? '', letters),
      tickSize: 0,
      label: null,
    },
    marks: [
      Plot.gridY({ stroke: 'var(--line)', strokeOpacity: 1 }),
      marksOf(
        rows.filter(({ matched }) => !matched),
        OTHER,
        { r: 4.5 },
      ),
      marksOf(
        rows.filter(({ matched }) => matched),
        MATCHED,
        { r: 7.5, symbol: 'diamond2' },
      ),
    ],
  };
}

function table(rows: readonly TimelineRow[]): HTMLElement {
  const head = ['Date', 'Row', 'Values', 'Satisfied'].map((name) =>
    create('th', { scope: 'col' }, name),
  );
  const lines = rows.map(({ path, values, matched, start }) =>
    create(
      'tr',
      { className: matched ? 'matched' : '' },
      create('td', {}, start?.slice(0, 10) ?? ''),
      create('td', {}, path),
      create('td', { className: 'values' }, ...pairs(values)),
      create('td', {}, matched ? '✓ yes' : ''),
    ),
  );
  return create(
    'table',
    { className: 'rows' },
    create('thead', {}, create('tr', {}, ...head)),
    create('tbody', {}, ...lines),
  );
}
