import type { Reports } from '../reports.js';
import type { Hint, ListedField, Member } from '../results.js';
import { anyObject, boolean, integer, listOf, number, objectOf } from './json-schemas.js';
import { position, text } from './json-schemas.js';
import { fileReport, jsonReport, type ReportRequest } from './report-row.js';
import { censorBreakdown } from './small-counts/breakdown.js';
import { censorFunnel } from './small-counts/funnel.js';
import { censorHints, censorValues } from './small-counts/values.js';

/** Of the items in a reply that the service builds in memory. */
const MOST_LISTED = 10_000;
const DEFAULT_LIMITS = { groups: 1000, values: 20, members: 100 };

const scalar = { type: ['string', 'number', 'boolean'] };
const groupingKind = { enum: ['value', 'width', 'period', 'age'] };
const exactNumber = { type: ['number', 'string'], description: 'Past 2^53, its digits.' };

const LINE_PARAMETERS = {
  fields: { type: 'commaList', placeholder: 'a,b', summary: 'the columns after the id' },
  per: {
    type: 'text',
    placeholder: 'name',
    summary: 'a line for each row that this name of the query stands for',
  },
  sort: {
    type: 'commaList',
    placeholder: 'a,b:desc',
    summary: 'by fields, "id", or the "relevance" of the text tests',
  },
} as const;

/**
 * Every report. A row gives its route and its part of the OpenAPI document, lets the page ask for
 * it of a service or of files, and gives its command the flags.
 */
export const REPORTS = {
  fields: jsonReport({
    summary: 'list the fields, with their types and rows',
    takesQuery: false,
    readsOnlySchema: true,
    parameters: {},
    run: listFields,
    runCensored: listFields,
    schema: () =>
      objectOf({
        fields: listOf(
          objectOf({ path: text, type: text, rows: text, groupings: listOf(groupingKind) }),
        ),
      }),
  }),

  funnel: jsonReport({
    summary: 'show how many records each term of a query keeps',
    takesQuery: true,
    parameters: {},
    run: (reports, { query, options }) => reports.funnel(query, options),
    runCensored: async (reports, { query, options }, minCount) =>
      censorFunnel(await reports.funnel(query, options), minCount),
    schema: ({ count }) =>
      objectOf({
        total: count,
        steps: listOf(
          objectOf(
            { text, alone: count, remaining: count, without: count, depth: integer, pointer: text },
            position,
          ),
        ),
      }),
  }),

  hints: jsonReport({
    summary: 'name the tested values that occur in no record',
    takesQuery: true,
    parameters: {},
    run: async (reports, request) => ({ hints: await findHints(reports, request) }),
    async runCensored(reports, request, minCount) {
      const hints = await findHints(reports, request);
      return { hints: await censorHints(hints, minCount, reports, request.options.signal) };
    },
    schema: ({ diagnostic }) =>
      objectOf({
        hints: listOf({
          allOf: [diagnostic, objectOf({ field: text, value: scalar }, { nearest: scalar })],
        }),
      }),
  }),

  breakdown: jsonReport({
    summary: 'count the selected records by one or two fields',
    takesQuery: true,
    switch: 'breakdown',
    parameters: {
      by: {
        type: 'list',
        placeholder: 'grouping',
        required: true,
        summary: 'a field, and how to group it (once or twice)',
      },
      limit: {
        type: 'integer',
        placeholder: 'groups',
        least: 1,
        most: MOST_LISTED,
        summary: `list the largest so many (default: ${DEFAULT_LIMITS.groups})`,
      },
    },
    run: (reports, { query, parameters, options }) =>
      reports.breakdown(query, { ...parameters, ...options }),
    async runCensored(reports, { query, parameters, options }, minCount) {
      const { by, limit = DEFAULT_LIMITS.groups } = parameters;
      const breakdown = await reports.breakdown(query, { by, limit: limit + 1, ...options });
      return censorBreakdown(breakdown, minCount, limit);
    },
    schema: ({ count }) =>
      objectOf(
        {
          total: count,
          by: listOf(
            objectOf({ field: text, kind: groupingKind }, { width: number, period: text }),
          ),
          groups: listOf(
            objectOf({ key: listOf({ type: [...scalar.type, 'null'] }), count: integer }),
          ),
          overlaps: boolean,
          stats: listOf(
            objectOf({ field: text, min: exactNumber, mean: number, max: exactNumber }),
          ),
        },
        { rest: objectOf({ groups: count }, { count }) },
      ),
  }),

  values: jsonReport({
    summary: 'list the commonest values of a field, with counts',
    takesQuery: false,
    switch: 'values',
    bodyParameter: 'prefix',
    parameters: {
      field: { type: 'text', required: true, summary: 'such as sex or visit.site' },
      prefix: { type: 'text', placeholder: 'text', summary: 'only values that start so' },
      ignoreCase: { type: 'boolean', summary: 'for the prefix' },
      limit: {
        type: 'integer',
        placeholder: 'values',
        least: 1,
        most: MOST_LISTED,
        summary: `how many (default: ${DEFAULT_LIMITS.values})`,
      },
    },
    run: (reports, { parameters: { field, ...wanted }, options }) =>
      reports.values(field, { ...wanted, ...options }),
    async runCensored(reports, { parameters, options }, minCount) {
      const { field, limit = DEFAULT_LIMITS.values, ...wanted } = parameters;
      const found = await reports.values(field, { ...wanted, limit: limit + 1, ...options });
      return censorValues(found, minCount, limit);
    },
    schema: () =>
      objectOf({
        field: text,
        values: listOf(objectOf({ value: scalar, count: integer })),
        more: boolean,
      }),
  }),

  export: fileReport({
    summary: 'print the selected records with chosen fields',
    takesQuery: true,
    switch: 'export',
    parameters: {
      ...LINE_PARAMETERS,
      limit: { type: 'integer', placeholder: 'lines', summary: 'stop after so many' },
      format: {
        type: 'text',
        placeholder: 'format',
        choices: ['csv', 'ndjson'],
        summary: 'csv by default',
      },
    },
    mediaTypes: { csv: 'text/csv; charset=utf-8', ndjson: 'application/x-ndjson' },
    run(reports, { query, parameters: { format = 'csv', ...wanted }, options }) {
      return { format, pieces: reports.export(query, { ...wanted, format, ...options }) };
    },
  }),

  members: jsonReport({
    summary: 'give the first lines of an export',
    takesQuery: true,
    switch: 'members',
    parameters: {
      ...LINE_PARAMETERS,
      limit: {
        type: 'integer',
        most: MOST_LISTED,
        summary: `how many (default: ${DEFAULT_LIMITS.members})`,
      },
    },
    async run(reports, { query, parameters, options }) {
      const { limit = DEFAULT_LIMITS.members } = parameters;
      const found = reports.members(query, { ...parameters, limit: limit + 1, ...options });
      const members: Member[] = [];
      for await (const member of found) members.push(member);
      return { members: members.slice(0, limit), more: members.length > limit };
    },
    schema: () =>
      objectOf({ members: listOf(objectOf({ id: text, values: anyObject })), more: boolean }),
  }),

  timeline: jsonReport({
    summary: 'give the rows of one member, and mark those that satisfy the query',
    takesQuery: true,
    switch: 'members',
    parameters: { id: { type: 'text', required: true, summary: 'the id of the member' } },
    // The same for an id that does not exist, and for one that a guard keeps back.
    notFound: { code: 'not-a-member', message: 'The query selects no record with that id.' },
    run: (reports, { query, parameters, options }) =>
      reports.timeline(query, parameters.id, options),
    schema: () =>
      objectOf({
        id: text,
        values: anyObject,
        rows: listOf(
          objectOf({ path: text, values: anyObject }, { matched: boolean, start: text, end: text }),
        ),
      }),
  }),
};

export type ReportName = keyof typeof REPORTS;

/** The words that `--routes` takes. */
export type ReportSwitch = NonNullable<(typeof REPORTS)[ReportName]['switch']>;

export const REPORT_NAMES = Object.keys(REPORTS) as readonly ReportName[];

async function listFields(
  reports: Reports,
  { options }: ReportRequest<object>,
): Promise<{ fields: ListedField[] }> {
  return { fields: await reports.fields(options) };
}

function findHints(reports: Reports, request: ReportRequest<object>): Promise<Hint[]> {
  return reports.hints(request.query, { suggest: request.showsValues, ...request.options });
}
