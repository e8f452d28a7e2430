import type { HookContext, Plugin } from '@harvestql/core';
import { checkOptionNames, isObject, quote } from '@harvestql/core/support';
import { readOnEveryEngine } from './choose-reading.js';
import { isMapped } from './fields/unmapped.js';
import { engineNamed, type Engine } from './reading/engines.js';
import { toQuery } from './to-query.js';

export interface QueryDslSyntaxOptions {
  /**
   * The version that the searches were written for: `2`, `"7.17"`, or `"os2"` for OpenSearch.
   * Without it, a search that versions would answer differently is refused.
   */
  readonly version?: number | string;
}

const REQUEST_LINE = /^\s*(?:GET|POST|curl)\s.*/;

/**
 * Lets a compiler read the body of an Elasticsearch search. Queries are still read as queries.
 *
 * @example
 * const plugins = [basicOperators(), textOperators(), rangeOperators(), queryDslSyntax()];
 * createCompiler({ plugins, target: es7(), schema }).compile({ filter: { missing: { field: 'dob' } } });
 */
export function queryDslSyntax(options: QueryDslSyntaxOptions = {}): Plugin {
  checkOptionNames('queryDslSyntax', options, ['version']);
  const engine = options.version === undefined ? undefined : engineNamed(options.version);
  return {
    name: 'query-dsl-syntax',
    setup(hooks) {
      // Before the one-line syntax, which would take a request line for a query.
      hooks.parse.tap({ name: 'query-dsl-syntax', stage: -200 }, (input, context) => {
        if (typeof input === 'string') return refuseRequestLine(input, context);
        const isQuery = isObject(input) && typeof input.type === 'string';
        return isObject(input) && !isQuery ? translate(input, engine, context) : undefined;
      });
    },
  };
}

function translate(body: object, engine: Engine | undefined, context: HookContext): unknown {
  const read = readOnEveryEngine(body, engine, context);
  if (!read) return undefined;
  const { selection, nestedPaths } = read;
  if (!isMapped(context.fields)) {
    context.assumeNested([...nestedPaths.keys()]);
    for (const [path, pointer] of nestedPaths) {
      if (path.includes('.')) continue;
      context.report({
        severity: 'warning',
        code: 'assumed-mapping',
        pointer,
        message: `Only this search shows that ${quote(path)} is nested. It compiles as it is, but a query saved from it needs the mapping.`,
      });
    }
  }
  const { query, originOf } = toQuery(selection, context.fields);
  context.setOrigin(originOf);
  return query;
}

/** Reporting ends the parse stage. The replacement keeps other parsers from adding their errors. */
function refuseRequestLine(text: string, { report }: HookContext): object | undefined {
  const [line] = REQUEST_LINE.exec(text) ?? [];
  if (line === undefined) return undefined;
  report({
    code: 'invalid-search',
    span: { start: line.length - line.trimStart().length, end: line.length },
    message: 'This is a whole request, and only its JSON body can be read.',
    hint: 'Remove what stands around the body. If the URL has q=, make that a query_string clause.',
  });
  return {};
}
