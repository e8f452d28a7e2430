import { esql } from 'harvestql';
import { call, engines } from '../../../test/support/engines.js';

/** The test engines' Elasticsearch 8 has ES|QL. */
export const esqlEngines = engines.filter(({ name }) => name === 'es8');

export function runnerOf(url, index) {
  return {
    target: esql({ index }),
    async select({ query }) {
      const reply = await call(url, 'POST', '/_query', {
        query: `${query} | KEEP _id | LIMIT 10000`,
      }).catch((thrown) => Promise.reject(new Error(`${query}\n${thrown.message.slice(0, 600)}`)));
      if (reply.is_partial) throw new Error(`A partial result for ${query}`);
      return reply.values.flat();
    },
  };
}
