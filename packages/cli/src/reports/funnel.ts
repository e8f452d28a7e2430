import type { Funnel } from '@harvestql/reports';
import { REPORTS } from '@harvestql/reports/support';
import { presenting } from './presentation.js';
import { drawTable } from './table.js';

const LONGEST_TEXT = 100;

export const action = presenting(REPORTS.funnel, {
  draw,
  isEmpty: ({ steps }) => steps.at(-1)?.remaining === 0,
  toJson: ({ total, steps }) => ({
    total,
    steps: steps.map(({ text, alone, remaining, without }) => ({
      text,
      alone,
      remaining,
      without,
    })),
  }),
});

function draw({ total, steps }: Funnel): string {
  const lines = steps.map(({ text, depth, alone, remaining, without }) => {
    const short =
      text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
    return [depth > 0 ? `  having ${short}` : short, alone, without, remaining];
  });
  const shares = [total, ...steps.map(({ remaining }) => remaining)].map((left) => left / total);
  const first = ['all records', '', '', total];
  return drawTable(['step', 'alone', 'without', 'remaining'], [first, ...lines], shares);
}
