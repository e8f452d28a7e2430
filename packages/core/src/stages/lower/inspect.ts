import type { Condition } from '../../base/condition/condition.js';
import { noteAddition, type Run } from '../../base/contracts/run.js';
import type { CheckedQuery } from '../../base/query/checked-query.js';

/** Shows a condition to the storage rules, which may find in it an addition that guards must know. */
export function inspect(condition: Condition, query: CheckedQuery, run: Run): void {
  run.setup.storage.inspect?.(condition, {
    query,
    fields: run.setup.fieldResolver,
    report: run.reporter.report,
    uses: (addition, pointer) => noteAddition(run, addition, pointer),
  });
}
