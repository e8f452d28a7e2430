import type { Data } from '@harvestql/core/support';
import { partial, type Hit } from './page.js';

/** Every hit has this name, so an engine that names nothing is not taken to say "no". */
const CANDIDATE = 'harvestql';

/** The same search, whose hits also tell which of the questions match them. */
export function withQuestions(body: Data, questions: readonly object[]): Data {
  if (questions.length === 0) return body;
  const named = ({ query = { match_all: {} } }: Data, _name: string): Data => ({
    bool: { filter: query, _name },
  });
  const should = questions.map((question, at) => named(question as Data, `${CANDIDATE}-${at}`));
  return { ...body, query: { bool: { must: named(body, CANDIDATE), should } } };
}

export function answersOf({ matched_queries }: Hit, questions: readonly object[]): boolean[] {
  if (questions.length === 0) return [];
  const names = new Set(matched_queries);
  if (!names.has(CANDIDATE)) throw partial('a hit does not tell which named clauses it matches');
  return questions.map((_, at) => names.has(`${CANDIDATE}-${at}`));
}
