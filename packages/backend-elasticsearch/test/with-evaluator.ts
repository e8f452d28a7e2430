import { createEvaluator } from 'harvestql';
import { builtIns, collect } from '../../../test/support/compilers.js';

export async function withEvaluator(options, work) {
  const evaluator = createEvaluator({ plugins: builtIns(), ...options });
  try {
    return await work(evaluator);
  } finally {
    await evaluator.close();
  }
}

/** What `count` and `ids` each give or throw, and the warnings of both. */
export function ask(options, query) {
  return withEvaluator(options, async (evaluator) => {
    const warnings: any[] = [];
    const run = { onWarnings: (found) => warnings.push(...found) };
    const count = await evaluator.count(query, run).catch((error) => error);
    const ids = await collect(evaluator.ids(query, run)).then(
      (found) => found.sort(),
      (error) => error,
    );
    return { count, ids, warnings };
  });
}
