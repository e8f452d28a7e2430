import type { ReportContext } from '../report-context.js';
import { checkOptions } from '../refusal.js';
import type { MembersOptions } from '../reports.js';
import type { Member } from '../results.js';
import { LINE_OPTIONS, linesOf } from './lines.js';

export async function* members(
  context: ReportContext,
  query: unknown,
  options: MembersOptions,
): AsyncGenerator<Member, void> {
  checkOptions('members', options, LINE_OPTIONS);
  const { columns, batches } = await linesOf(context, query, options);
  for await (const lines of batches) {
    for (const { id, values } of lines) {
      yield { id, values: Object.fromEntries(columns.map(({ name }, at) => [name, values[at]])) };
    }
  }
}
