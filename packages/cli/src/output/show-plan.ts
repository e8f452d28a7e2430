import { InputError, type Result } from '@harvestql/core';
import type { QueryPlan } from '@harvestql/evaluator';

const json = (value: unknown): string => JSON.stringify(value, null, 2);

/** The sections that `explain --stages` adds for a query that the target cannot write. */
export function showPlan(plan: Result<QueryPlan>): string[] {
  if (!plan.ok) return [`== refused ==\n${new InputError(plan.diagnostics).message}`];
  if (!plan.recheck) return [`== search, which needs no recheck ==\n${json(plan.body)}`];
  const { fields, parts, questions } = plan.recheck;
  return [
    `== candidate search ==\n${json(plan.body)}`,
    `== fields fetched ==\n${fields === true ? 'the whole record' : fields.join('\n') || 'none'}`,
    ...questions.map(
      (search, at) => `== question ${at}, which the engine answers ==\n${json(search)}`,
    ),
    ...parts.map(({ pointer, line, column, reason, condition }) => {
      const place = line === undefined ? pointer : `line ${line}, column ${column}`;
      return `== rechecked: ${place} ==\n${reason}\n${json(condition)}`;
    }),
  ];
}
