import { createBackendEvaluator } from '@harvestql/backend';
import { elasticsearchBackend } from '@harvestql/backend-elasticsearch';
import { ELASTICSEARCH_OPTIONS } from '@harvestql/backend-elasticsearch/support';
import { checkCompilerOptions } from '@harvestql/backend/support';
import { temporaryScratch } from '@harvestql/reports/node';
import type { Evaluator, EvaluatorOptions } from './evaluator.js';

/**
 * Runs queries on a cluster. It connects at the first query.
 *
 * @example
 * const evaluator = createEvaluator({ url, index: 'patients', plugins: [basicOperators()] });
 * for await (const id of evaluator.ids(query)) console.log(id);
 * await evaluator.close();
 */
export function createEvaluator({ maxWork, ...options }: EvaluatorOptions): Evaluator {
  const ofCluster = optionsWhere(options, (name) => ELASTICSEARCH_OPTIONS.includes(name));
  const ofCompiler = optionsWhere(options, (name) => !ELASTICSEARCH_OPTIONS.includes(name));
  const { schema, target } = options;
  const ownOptions = [...ELASTICSEARCH_OPTIONS, 'maxWork'];
  checkCompilerOptions('createEvaluator', ownOptions, { ...ofCompiler, schema, target });

  const backend = elasticsearchBackend(ofCluster);
  return createBackendEvaluator({
    ...ofCompiler,
    backend,
    maxWork,
    createScratch: temporaryScratch,
  });
}

function optionsWhere<Options extends object>(
  options: Options,
  isKept: (name: string) => boolean,
): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => isKept(name))) as Options;
}
