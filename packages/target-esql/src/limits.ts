import type { Problem } from '@harvestql/core';
import { count } from '@harvestql/core/support';
import type { EngineLimits } from '@harvestql/query-dsl';
import type { Formula } from './formula.js';
import type { Printed } from './print.js';

// No option raises these two: past them, it is the server that suffers, and not only the query.
const MOST_CALLS = 32;
const DEEPEST_PARENTHESES = 6;
/** The engine's own limit, in characters. */
const LONGEST_QUERY = 1_000_000;

export function patternTooLong(sent: string, limits: EngineLimits): Problem | undefined {
  const { length } = new TextEncoder().encode(sent);
  return past(limits, 'maxPatternLength', length, 'bytes in this pattern');
}

export function tooLargeToSearch(formula: Formula, limits: EngineLimits): Problem | undefined {
  if (typeof formula === 'boolean') return undefined;
  return (
    past(limits, 'maxClauses', formula.clauses, 'clauses, as each listed value is one') ??
    past(limits, 'maxBoolDepth', formula.depth, 'levels of and, or, not and rows')
  );
}

export function tooLargeToPlan({ text, calls, depth }: Printed): Problem | undefined {
  const [excess] = [
    calls > MOST_CALLS && `${count(calls)} calls, and over ${MOST_CALLS} could overload the server`,
    depth > DEEPEST_PARENTHESES &&
      `${depth} levels of parentheses, and over ${DEEPEST_PARENTHESES} could overload the server`,
    text.length > LONGEST_QUERY - 10_000 && `${count(text.length)} characters, which is too many`,
  ].filter(Boolean);
  if (!excess) return undefined;
  const message = `In ES|QL the query needs ${excess}.`;
  return { code: 'engine-limit', message, hint: 'Use the target es7 for this query.' };
}

function past(
  limits: EngineLimits,
  name: keyof EngineLimits,
  need: number,
  unit: string,
): Problem | undefined {
  if (need <= limits[name]) return undefined;
  return {
    code: 'engine-limit',
    message: `In ES|QL the query needs ${count(need)} ${unit}, and an engine takes ${count(limits[name])} at most.`,
    hint: `Use the target es7 or, if your cluster takes more, raise the option engineLimits.${name}.`,
  };
}
