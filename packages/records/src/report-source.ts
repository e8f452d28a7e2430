import { InputError, SetupError, type Compiler, type Diagnostic } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import type { FoundRecord, Prepared, ReportOptions, ReportSource } from '@harvestql/reports';
import type { Predicate } from '@harvestql/target-memory';
import type { RecordSet } from './record-set.js';

export function reportSource(
  records: RecordSet,
  compiler: Compiler<Predicate>,
  { signal, onWarnings }: ReportOptions,
): ReportSource {
  return {
    compiler,
    createScratch: records.createScratch,
    select(query, also = []) {
      const { selects, warnings } = written(query);
      const others = also.map((other) => written(other).selects);
      return {
        warn: () => (warnings.length > 0 ? onWarnings?.(warnings) : undefined),
        async *records() {
          for await (const batch of records.batches({ signal })) {
            const found: FoundRecord[] = [];
            for (const { id, source, place } of batch) {
              try {
                if (!selects(source, id)) continue;
                found.push({ id, source, also: others.map((other) => other(source, id)) });
              } catch (cause) {
                throw new SetupError(`${place}: ${messageOf(cause)}`, { cause });
              }
            }
            if (found.length > 0) yield found;
          }
        },
      };
    },
  };
}

function written(query: Prepared): { selects: Predicate; warnings: Diagnostic[] } {
  const result = query.emit(query.condition);
  const warnings = [...query.diagnostics, ...result.diagnostics];
  if (!result.ok) throw new InputError(warnings);
  return { selects: result.output as Predicate, warnings };
}
