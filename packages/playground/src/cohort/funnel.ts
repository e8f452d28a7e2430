import type { EditorView } from '@codemirror/view';
import { barX, plot } from '@observablehq/plot';
import { create } from '../dom.js';
import { highlight, select, type Place } from '../editor/highlight.js';
import type { ResultOf } from '../sources/source.js';
import { figure } from '../wording.js';
import type { Content } from './report.js';

const COLUMNS = [
  ['Remaining', 'After this step and those above it'],
  ['Removed', 'By this step'],
  ['Alone', 'Matched by this step alone'],
  ['Without', 'The size of the cohort without this step'],
] as const;

export function funnelChart({ total, steps }: ResultOf<'funnel'>, editor: EditorView): Content {
  const { doc } = editor.state;
  const counts = [total, ...steps.map(({ remaining }) => remaining)];
  const widest = Math.max(1, ...counts.map((count) => count ?? 0));

  function row(step: (typeof steps)[number], at: number): HTMLElement {
    const { text, depth, remaining, alone, without } = step;
    const before = counts[at] ?? null;
    const removed = before === null || remaining === null ? null : before - remaining;
    // After an edit, the step's place may be that of other text.
    const place = (): Place | undefined =>
      editor.state.doc === doc && step.line !== undefined ? step : undefined;
    const [mark, unmark] = [
      (): void => highlight(editor, place()),
      (): void => highlight(editor, undefined),
    ];
    const onclick = (): void => void (place() && select(editor, step));
    const button = create(
      'button',
      { type: 'button', title: text, onclick, onfocus: mark, onblur: unmark },
      create('code', {}, text),
    );
    return create(
      'tr',
      { className: `step depth-${depth}`, onmouseenter: mark, onmouseleave: unmark },
      create('th', { scope: 'row' }, button, bar(remaining, before, widest)),
      create('td', { className: 'remaining' }, figure(remaining)),
      create('td', {}, removed ? `−${figure(removed)}` : figure(removed)),
      create('td', {}, figure(alone)),
      create('td', {}, figure(without)),
    );
  }

  const head = create(
    'tr',
    {},
    create('th', { scope: 'col' }, 'Step'),
    ...COLUMNS.map(([name, title]) => create('th', { scope: 'col', title }, name)),
  );
  const start = create(
    'tr',
    { className: 'start' },
    create('th', { scope: 'row' }, 'All records', bar(total, total, widest)),
    create('td', { className: 'remaining' }, figure(total)),
    ...COLUMNS.slice(1).map(() => create('td', {})),
  );
  const body = create('tbody', {}, start, ...steps.map(row));
  return [
    create('table', { className: 'funnel', ariaLabel: 'Funnel' }, create('thead', {}, head), body),
  ];
}

/** What remains, over what there was. It stretches to its cell, and the table has its numbers. */
function bar(remaining: number | null, before: number | null, widest: number): Element {
  const chart = plot({
    width: 1000,
    height: 10,
    margin: 0,
    x: { domain: [0, widest], axis: null },
    marks: [
      barX([remaining === null ? 0 : (before ?? 0)], { x1: 0, x2: Number, fill: 'var(--faint)' }),
      barX([remaining ?? 0], { x1: 0, x2: Number, fill: 'var(--series-1)' }),
    ],
  });
  chart.setAttribute('preserveAspectRatio', 'none');
  chart.ariaHidden = 'true';
  return chart;
}
