import type { Funnel } from '@harvestql/reports';
import { print } from '../output/stdout.js';
import type { SelectorFlags } from '../run/selector.js';
import { withQuery } from '../run/with-query.js';
import { explainEmpty } from './empty-result.js';
import { withProgress } from './with-progress.js';
import { drawTable } from './table.js';

const LONGEST_TEXT = 100;

export function funnel(file: string | undefined, flags: SelectorFlags): Promise<void> {
  return withQuery(file, flags, async (query, session) => {
    const { selector, warnings: diagnostics } = session;
    const result = await withProgress(session, (run) => selector.funnel(query, run));
    if (result.steps.at(-1)?.remaining === 0) await explainEmpty(query, session);
    if (!flags.json) return print(draw(result));
    const steps = result.steps.map(({ text, alone, remaining, without }) => ({
      text,
      alone,
      remaining,
      without,
    }));
    await print(JSON.stringify({ ok: true, total: result.total, steps, diagnostics }));
  });
}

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
