import * as Plot from '@observablehq/plot';
import { figure } from '../wording.js';
import { shortened } from './chart.js';

/** Groups by their index, so that no text of a record is ever read as a colour or a date. */
export interface Grid {
  readonly groups: readonly string[];
  readonly series: readonly string[];
  readonly cells: readonly Cell[];
}

export interface Cell {
  readonly group: number;
  readonly series: number;
  readonly count: number;
}

export const COLORS = [1, 2, 3, 4].map((number) => `var(--series-${number})`);

const LETTER_WIDTH = 7;
const GRID = { stroke: 'var(--line)', strokeOpacity: 1 };

const indices = (list: readonly unknown[]): number[] => [...list.keys()];
const length = ({ count }: Cell): number => count;
const fill = ({ series }: Cell): string | undefined => COLORS[series];
const longest = (labels: readonly string[]): number =>
  Math.max(1, ...labels.map((label) => label.length));
const largest = ({ cells }: Grid): number => Math.max(1, ...cells.map(length));

function titleIn({ groups, series }: Grid): (cell: Cell) => string {
  return (cell) =>
    `${[groups[cell.group], series[cell.series]].filter(Boolean).join(', ')}: ${figure(cell.count)}`;
}

/** An axis that names as many groups as fit beside each other. */
function along(labels: readonly string[], width: number): Plot.ScaleOptions {
  const letters = Math.min(longest(labels), 14);
  const every = Math.ceil((labels.length * (letters * LETTER_WIDTH + 6)) / width);
  return {
    type: 'band',
    domain: indices(labels),
    ticks: indices(labels).filter((at) => at % every === 0),
    tickFormat: (at: number) => shortened(labels[at] ?? '', letters),
    tickSize: 0,
    label: null,
  };
}

function down(labels: readonly string[], width: number): [Plot.ScaleOptions, number] {
  const letters = Math.min(longest(labels), Math.floor((width * 0.42) / LETTER_WIDTH));
  const tickFormat = (at: number): string => shortened(labels[at] ?? '', letters);
  const scale = {
    type: 'band',
    domain: indices(labels),
    tickFormat,
    tickSize: 0,
    label: null,
  } as const;
  return [scale, letters * LETTER_WIDTH + 14];
}

/** For values. Series stand side by side, since a record may be in several. */
export function bars(grid: Grid, width: number): Plot.PlotOptions {
  const [scale, marginLeft] = down(grid.groups, width);
  const place = { fy: 'group', y: 'series' };
  const rowHeight = grid.series.length * 15 + 10;
  return {
    height: Math.max(grid.groups.length * rowHeight, Math.min(grid.groups.length * 44, 170)) + 8,
    margin: 4,
    marginLeft,
    marginRight: 52,
    x: { domain: [0, largest(grid)], axis: null },
    y: { type: 'band', domain: indices(grid.series), axis: null, padding: 0.08 },
    fy: { ...scale, axis: 'left', padding: 0.25 },
    marks: [
      Plot.barX(grid.cells, { ...place, x1: 0, x2: length, fill, rx: 2, title: titleIn(grid) }),
      Plot.text(grid.cells, {
        ...place,
        x: length,
        text: ({ count }: Cell) => figure(count),
        textAnchor: 'start',
        dx: 5,
      }),
    ],
  };
}

/** For bands and periods, which have an order. */
export function columns(grid: Grid, width: number): Plot.PlotOptions {
  const most = largest(grid);
  const marginLeft = figure(most).length * LETTER_WIDTH + 16;
  const place = { fx: 'group', x: 'series' };
  const ticks = Math.min(most, 4);
  return {
    height: 178,
    marginTop: 10,
    marginRight: 16,
    marginBottom: 22,
    marginLeft,
    fx: {
      ...along(grid.groups, width - marginLeft - 16),
      axis: 'bottom',
      padding: 0.18,
      round: false,
    },
    x: { type: 'band', domain: indices(grid.series), axis: null, padding: 0.06, round: false },
    y: { domain: [0, most], ticks, tickSize: 0, tickFormat: figure, label: null },
    marks: [
      Plot.gridY({ ...GRID, ticks }),
      Plot.barY(grid.cells, { ...place, y1: 0, y2: length, fill, title: titleIn(grid) }),
    ],
  };
}

/** For more series than there are colours. */
export function heatMap(grid: Grid, width: number): Plot.PlotOptions {
  const [y, marginLeft] = down(grid.groups, width);
  const most = largest(grid);
  const place = { x: 'series', y: 'group', title: titleIn(grid) };
  const hasRoom =
    (width - marginLeft) / grid.series.length > figure(most).length * LETTER_WIDTH + 4;
  const text = ({ count }: Cell): string => (hasRoom ? figure(count) : '');
  return {
    height: grid.groups.length * 24 + 26,
    margin: 4,
    marginTop: 22,
    marginLeft,
    x: { ...along(grid.series, width - marginLeft), axis: 'top', padding: 0.06 },
    y: { ...y, padding: 0.08 },
    opacity: { domain: [0, most], range: [0.06, 0.55] },
    marks: [
      Plot.cell(grid.cells, { ...place, fill: COLORS[0], fillOpacity: length, rx: 2 }),
      Plot.text(grid.cells, { ...place, text }),
    ],
  };
}
