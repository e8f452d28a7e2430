import type { FieldResolver } from '../../base/contracts/services.js';
import { joinPath } from '../../base/query/paths.js';

function guessingFields(isNested: (concept: string) => boolean): FieldResolver {
  return {
    resolve(concept, id) {
      const nested = isNested(concept);
      if (id === undefined) return { path: concept, type: nested ? 'nested' : 'object', rows: [] };
      return { path: joinPath(concept, id), type: 'unknown', rows: nested ? [concept] : [] };
    },
    paths: () => [],
  };
}

/** The original evaluator's rule: a concept with a dot is a nested path. */
export const unmappedFields = guessingFields((concept) => concept.includes('.'));

/** Accepts whatever some mapping could make valid. */
export const anyFields = guessingFields((concept) => concept !== '');
