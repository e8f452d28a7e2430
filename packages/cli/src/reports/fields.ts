import { groupLabel } from '@harvestql/reports';
import { print } from '../output/stdout.js';
import type { SelectorFlags } from '../run/selector.js';
import { withSelector } from '../run/with-query.js';
import { drawTable } from './table.js';
import { withProgress } from './with-progress.js';

interface ValuesFlags extends SelectorFlags {
  readonly prefix?: string;
  readonly ignoreCase?: boolean;
  readonly limit?: number;
}

export function fields(flags: SelectorFlags): Promise<void> {
  return withSelector(flags, async ({ selector, run, warnings: diagnostics }) => {
    const fields = await selector.fields(run);
    if (flags.json) return print(JSON.stringify({ ok: true, fields, diagnostics }));
    const lines = fields.map(({ path, type, rows }) => [path, type, rows]);
    await print(drawTable(['field', 'type', 'in rows of'], lines));
  });
}

export function values(field: string, flags: ValuesFlags): Promise<void> {
  const { prefix, ignoreCase, limit } = flags;
  return withSelector(flags, async (session) => {
    const { selector, warnings: diagnostics } = session;
    const result = await withProgress(session, (run) =>
      selector.values(field, { ...run, prefix, ignoreCase, limit }),
    );
    if (flags.json) return print(JSON.stringify({ ok: true, ...result, diagnostics }));
    const { values, more } = result;
    const lines = values.map(({ value, count }) => [
      groupLabel({ field, kind: 'value' }, value),
      count,
    ]);
    const shares = values.map(({ count }) => count / (values[0]?.count ?? 1));
    const note = more ? '\n\nThere are other values. Raise --limit, or give a --prefix.' : '';
    await print(drawTable([field, 'records'], lines, shares) + note);
  });
}
