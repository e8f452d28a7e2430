import { defineTarget, simplifyRowSet, type Target } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { engineLimits, withIndexRules, type EngineLimits } from '@harvestql/query-dsl';
import { tooLargeToPlan, tooLargeToSearch } from './limits.js';
import { print } from './print.js';
import { sourceOf } from './source.js';
import { Translator, WRITES } from './translator.js';

/** The body of `POST /_query`. */
export interface EsqlBody {
  query: string;
}

export interface EsqlOptions {
  /** An index, alias or pattern, or several with commas between them. */
  readonly index: string;
  readonly engineLimits?: Partial<EngineLimits>;
}

/**
 * The target for ES|QL, on Elasticsearch 8.19, and 9.1 or later.
 *
 * @example
 * const compiler = createCompiler({ plugins, schema, target: esql({ index: 'patients' }) });
 * const result = compiler.compile(query);
 * if (result.ok) await client.esql.query({ query: `${result.output.query} | STATS COUNT(*)` });
 */
export function esql(options: EsqlOptions): Target<EsqlBody> {
  const source = sourceOf(options?.index);
  checkOptionNames('esql', options, ['index', 'engineLimits']);
  const limits = engineLimits(options.engineLimits);
  const target = defineTarget<EsqlBody>({
    name: 'esql',
    writes: WRITES,
    shapeRowSet: simplifyRowSet,
    emit(condition, context) {
      const formula = new Translator(limits, context).translate(condition);
      const tooLarge = tooLargeToSearch(formula, limits);
      const where = print(tooLarge ? false : formula);
      const problem = tooLarge ?? tooLargeToPlan(where);
      if (problem) context.report({ ...problem, pointer: '' });
      return { query: `FROM ${source} METADATA _id | WHERE ${where.text}` };
    },
  });
  return withIndexRules(target);
}
