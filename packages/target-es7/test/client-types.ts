// Only compiled, by the test of the docs: these calls must type-check against the official client.
import type { Client } from '@elastic/elasticsearch';
import { createCompiler, createEvaluator, es7 } from 'harvestql';

export async function search(client: Client, query: unknown) {
  const result = createCompiler({ plugins: [], target: es7() }).compile(query);
  if (!result.ok) return;
  await client.search({ index: 'patients', ...result.output });
  await client.count({ index: 'patients', query: result.output.query });
  // @ts-expect-error The body has a type, and is not `any`.
  await client.search({ size: result.output.query });
  createEvaluator({ client, index: 'patients', plugins: [] });
}
