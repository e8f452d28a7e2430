import type { Plugin } from '@harvestql/core';
import { readText } from './read-text.js';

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
        const { query, reports, locate } = readText(text, context, defaultFields);
        if (query || !BROKEN_JSON.test(text)) reports.forEach((report) => context.report(report));
        if (query) context.setLocator(locate);
        return query;
      });
    },
  };
}
