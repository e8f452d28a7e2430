import type { JsonSchema } from '@harvestql/core';
import { jsonSchemas, REPORT_NAMES, REPORTS } from '@harvestql/reports/support';
import type { JsonReport, ReportRow } from '@harvestql/reports/support';
import { capitalized, ref } from './shapes.js';

const { anyObject, boolean, integer, listOf, objectOf, position, text } = jsonSchemas;

const ok = { type: 'boolean', const: true };
const diagnostics = listOf(ref('Diagnostic'));
const labelled = (more: jsonSchemas.Properties): JsonSchema =>
  listOf(objectOf({ id: text, label: text, ...more }));

/** With a `minCount`, a count may be null. */
export function schemasFor(minCount: number | undefined): object {
  const hideable = { type: ['integer', 'null'], description: 'null if it is hidden.' };
  const count = minCount ? hideable : integer;
  const ofMinCount: jsonSchemas.Properties = minCount ? { minCount: { const: minCount } } : {};

  function replyOf(report: JsonReport): JsonSchema {
    const result = report.schema({ count, diagnostic: ref('Diagnostic') });
    const around = objectOf(report.readsOnlySchema ? { ok } : { ok, ...ofMinCount, diagnostics });
    const required = [...around.required, ...result.required];
    return { ...result, required, properties: { ...around.properties, ...result.properties } };
  }
  const replies = REPORT_NAMES.flatMap((name) => {
    const report: ReportRow = REPORTS[name];
    return report.kind === 'json' ? [[capitalized(name), replyOf(report)]] : [];
  });

  return {
    QueryText: {
      ...objectOf({ query: { ...text, description: 'In the one-line syntax, or as JSON.' } }),
      additionalProperties: false,
    },
    Diagnostic: objectOf(
      { severity: { enum: ['error', 'warning'] }, code: text, message: text, pointer: text },
      { hint: text, file: text, ...position },
    ),
    Failure: objectOf({ error: text, message: text }, { retry: boolean }),
    Refusal: objectOf({ error: text, message: text, diagnostics }),
    Plan: objectOf(
      { target: text, body: anyObject, warnings: diagnostics },
      { recheck: ref('Recheck') },
    ),
    Recheck: objectOf({
      fields: { oneOf: [listOf(text), { const: true }] },
      parts: listOf(
        objectOf(
          { pointer: text, reason: text, condition: anyObject },
          { line: integer, column: integer },
        ),
      ),
      questions: listOf(anyObject),
    }),
    Catalog: objectOf({
      version: text,
      concepts: labelled({
        params: labelled({ type: text, operators: labelled({ multiple: boolean }) }),
      }),
    }),
    Library: objectOf({
      ok,
      definitions: listOf(
        objectOf(
          { name: text, kind: { enum: ['list', 'cohort', 'unreadable'] } },
          { size: integer },
        ),
      ),
    }),
    Explanation: objectOf({ ok, text, diagnostics }),
    Count: objectOf({ count, ...ofMinCount }),
    ...Object.fromEntries(replies),
  };
}
