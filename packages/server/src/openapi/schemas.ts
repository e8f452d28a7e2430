import { boolean, integer, listOf, objectOf, ref, text } from './shapes.js';

const labelled = (more: object): object => listOf(objectOf({ id: text, label: text, ...more }));
const position = { line: integer, column: integer, endLine: integer, endColumn: integer };
const scalar = { type: ['string', 'number', 'boolean'] };
const valuesByName = { type: 'object' };
const groupingKind = { enum: ['value', 'width', 'period', 'age'] };
const exactNumber = { type: ['number', 'string'], description: 'Past 2^53, its digits.' };

/** With a `minCount`, a count may be null. */
export function schemasFor(minCount: number | undefined): object {
  const hideable = { type: ['integer', 'null'], description: 'null if it is hidden.' };
  const count = minCount ? hideable : integer;
  const ofMinCount = minCount ? { minCount: { const: minCount } } : {};
  const report = (properties: object, optional?: object): object =>
    objectOf(
      { ok: { const: true }, ...properties, ...ofMinCount, diagnostics: listOf(ref('Diagnostic')) },
      optional,
    );
  return {
    Diagnostic: objectOf(
      { severity: { enum: ['error', 'warning'] }, code: text, message: text, pointer: text },
      { hint: text, file: text, ...position },
    ),
    Failure: objectOf({ error: text, message: text }, { retry: boolean }),
    Refusal: objectOf({ error: text, message: text, diagnostics: listOf(ref('Diagnostic')) }),
    Plan: objectOf(
      { target: text, body: { type: 'object' }, warnings: listOf(ref('Diagnostic')) },
      { recheck: ref('Recheck') },
    ),
    Recheck: objectOf({
      fields: { oneOf: [listOf(text), { const: true }] },
      parts: listOf(
        objectOf(
          { pointer: text, reason: text, condition: { type: 'object' } },
          { line: integer, column: integer },
        ),
      ),
      questions: listOf({ type: 'object' }),
    }),
    Catalog: objectOf({
      version: text,
      concepts: labelled({
        params: labelled({ type: text, operators: labelled({ multiple: boolean }) }),
      }),
    }),
    Library: objectOf({
      ok: { const: true },
      definitions: listOf(
        objectOf(
          { name: text, kind: { enum: ['list', 'cohort', 'unreadable'] } },
          { size: integer },
        ),
      ),
    }),
    Fields: objectOf({
      ok: { const: true },
      fields: listOf(
        objectOf({ path: text, type: text, rows: text, groupings: listOf(groupingKind) }),
      ),
    }),
    Count: objectOf({ count, ...ofMinCount }),
    Funnel: report({
      total: count,
      steps: listOf(
        objectOf(
          { text, alone: count, remaining: count, without: count, depth: integer, pointer: text },
          position,
        ),
      ),
    }),
    Breakdown: report(
      {
        total: count,
        by: listOf(
          objectOf(
            { field: text, kind: groupingKind },
            { width: { type: 'number' }, period: text },
          ),
        ),
        groups: listOf(
          objectOf({ key: listOf({ type: [...scalar.type, 'null'] }), count: integer }),
        ),
        overlaps: boolean,
        stats: listOf(
          objectOf({ field: text, min: exactNumber, mean: { type: 'number' }, max: exactNumber }),
        ),
      },
      { rest: objectOf({ groups: count }, { count }) },
    ),
    Values: report({
      field: text,
      values: listOf(objectOf({ value: scalar, count: integer })),
      more: boolean,
    }),
    Hints: report({
      hints: listOf({
        allOf: [ref('Diagnostic'), objectOf({ field: text, value: scalar }, { nearest: scalar })],
      }),
    }),
    Members: report({
      members: listOf(objectOf({ id: text, values: valuesByName })),
      more: boolean,
    }),
    Timeline: report({
      id: text,
      values: valuesByName,
      rows: listOf(
        objectOf(
          { path: text, values: valuesByName },
          { matched: boolean, start: text, end: text },
        ),
      ),
    }),
  };
}
