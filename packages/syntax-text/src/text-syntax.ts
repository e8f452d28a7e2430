import type { Plugin } from '@harvestql/core';
import { QueryParser } from './query-parser.js';
import { Spans } from './spans.js';
import { SyntaxFailure } from './tokens.js';

export interface TextSyntaxOptions {
  /** The fields that bare words and phrases search. Without any, those are errors. */
  readonly defaultFields?: readonly string[];
}

const BROKEN_JSON = /^\s*(?:$|\[\s*[{\]"])|["'“”](?:type|term)["'“”]\s*:/;

/**
 * Lets a compiler read the one-line syntax beside JSON.
 *
 * @example
 * compiler.compile('sex = "F" and visit { site = "north", date in 2019..2020 }');
 */
export function textSyntax({ defaultFields = [] }: TextSyntaxOptions = {}): Plugin {
  return {
    name: 'text-syntax',
    setup(hooks) {
      // Early, so that other plugins see a query whichever way it was written.
      hooks.parse.tap({ name: 'text-syntax', stage: -100 }, (text, context) => {
        if (typeof text !== 'string') return undefined;
        const parse = (spans?: Spans): object =>
          new QueryParser(text, context, defaultFields, spans).parseQuery();
        try {
          const query = parse();
          context.setLocator(Spans.lazyLocator(parse));
          return query;
        } catch (thrown) {
          if (!(thrown instanceof SyntaxFailure)) throw thrown;
          if (!BROKEN_JSON.test(text)) context.report(thrown.report);
          return undefined;
        }
      });
    },
  };
}
