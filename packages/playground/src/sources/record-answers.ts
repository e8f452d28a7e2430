import type { RecordsEvaluator } from '@harvestql/records';
import type { Answers } from './source.js';

const MEDIA_TYPES = { csv: 'text/csv', ndjson: 'application/x-ndjson' };

export function recordAnswers(evaluator: RecordsEvaluator, signal: AbortSignal): Answers {
  return {
    async describe() {
      const { compiler, mapping } = await evaluator.inspect({ signal });
      return {
        name: '',
        mapping,
        fields: await evaluator.fields({ signal }),
        definitions: compiler.definitions(),
        operators: compiler.operators.map(({ name, summary, accepts, field }) => ({
          name,
          summary,
          accepts,
          field,
        })),
        notices: evaluator.records.notices.map(({ message }) => message),
        off: {},
      };
    },
    async check(query) {
      const { compiler } = await evaluator.inspect({ signal });
      return compiler.validate(query);
    },
    count: (query) => evaluator.count(query, { signal }),
    funnel: (query) => evaluator.funnel(query, { signal }),
    hints: (query) => evaluator.hints(query, { signal }),
    breakdown: (query, by) => evaluator.breakdown(query, { by, signal }),
    values: (field, prefix) => evaluator.values(field, { prefix, ignoreCase: true, signal }),
    members: (query, table, limit) => all(evaluator.members(query, { ...table, limit, signal })),
    timeline: (query, id) => evaluator.timeline(query, id, { signal }),
    async download(query, table, format) {
      const pieces = await all(evaluator.export(query, { ...table, format, signal }));
      return new Blob(pieces, { type: MEDIA_TYPES[format] });
    },
  };
}

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}
