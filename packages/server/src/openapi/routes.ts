import type { Switch } from '../offer.js';
import { MOST_LISTED } from '../report-routes.js';
import { boolean, integer, json, listOf, objectOf, ref, text } from './shapes.js';

export interface Route {
  readonly path: string;
  readonly summary: string;
  readonly responses: object;
  /** A route with a body is a POST. */
  readonly body?: object;
  readonly parameters?: readonly object[];
  /** `open` has no guard, `records` needs an evaluator, and `long` may be a long run too. */
  readonly kind: 'open' | 'guarded' | 'records' | 'long';
  readonly switch?: Switch;
}

const body = {
  required: true,
  description: 'A query, as JSON or in the one-line syntax. The content type is ignored.',
  content: { 'application/json': { schema: ref('Query') }, 'text/plain': { schema: text } },
};

const ok = (schema: object): object => ({ 200: json('Success.', schema) });

function parameter(name: string, description: string, schema: object, required = false): object {
  return { name, in: 'query', description, schema, required };
}

const limit = (description: string, minimum: number, maximum?: number): object =>
  parameter('limit', description, { ...integer, minimum, maximum });

const OF_VALUES = [
  parameter('field', 'The path of a field.', text, true),
  parameter('ignoreCase', 'For the prefix.', boolean),
  limit('20 by default.', 1, MOST_LISTED),
];
const OF_LINES = [
  parameter('fields', 'Repeated, or with commas between.', listOf(text)),
  parameter('per', 'A name of the query: gives a line for each row that it stands for.', text),
  parameter('sort', 'Fields, id or relevance. weight:desc turns one round.', listOf(text)),
];

export const ROUTES: readonly Route[] = [
  {
    path: '/',
    kind: 'open',
    summary: 'Says that the service is up.',
    responses: ok(objectOf({ status: text })),
  },
  {
    path: '/elastic',
    kind: 'open',
    body,
    summary: 'Compiles a query to a search body.',
    responses: ok({ type: 'object' }),
  },
  {
    path: '/validate',
    kind: 'guarded',
    body,
    summary: 'Checks a query.',
    responses: { 204: { description: 'The query is valid.' } },
  },
  {
    path: '/plan',
    kind: 'guarded',
    body,
    summary: 'Shows what would be sent to the cluster.',
    responses: ok(ref('Plan')),
  },
  {
    path: '/count',
    kind: 'long',
    body,
    summary: 'Counts the selected records.',
    responses: ok(ref('Count')),
  },
  {
    path: '/idents',
    kind: 'long',
    switch: 'idents',
    body,
    summary: 'Streams the ids of the selected records.',
    responses: ok(listOf(text)),
  },
  {
    path: '/catalog',
    kind: 'records',
    summary: 'Lists concepts and operators.',
    responses: ok(ref('Catalog')),
  },
  {
    path: '/library',
    kind: 'guarded',
    summary: 'Names the lists and the saved cohorts.',
    responses: ok(ref('Library')),
  },
  {
    path: '/fields',
    kind: 'records',
    summary: 'Lists the fields, with their types and rows.',
    responses: ok(ref('Fields')),
  },
  {
    path: '/funnel',
    kind: 'long',
    body,
    summary: 'Counts the records at each step of a query.',
    responses: ok(ref('Funnel')),
  },
  {
    path: '/hints',
    kind: 'long',
    body,
    summary: 'Names the tested values that occur in no record.',
    responses: ok(ref('Hints')),
  },
  {
    path: '/breakdown',
    kind: 'long',
    switch: 'breakdown',
    body,
    summary: 'Counts the selected records by one or two fields.',
    responses: ok(ref('Breakdown')),
    parameters: [
      parameter(
        'by',
        'Such as sex, weight:10, visit.start:year or dob:age:10.',
        { ...listOf(text), minItems: 1, maxItems: 2 },
        true,
      ),
      limit('How many groups are listed. 1,000 by default.', 1, MOST_LISTED),
    ],
  },
  {
    path: '/values',
    kind: 'long',
    switch: 'values',
    summary: 'Lists the commonest values of a field.',
    responses: ok(ref('Values')),
    parameters: [...OF_VALUES, parameter('prefix', 'What the values start with.', text)],
  },
  {
    path: '/values',
    kind: 'long',
    switch: 'values',
    summary: 'Lists the commonest values, and keeps the prefix out of the URL.',
    responses: ok(ref('Values')),
    body: {
      description: 'What the values start with.',
      content: { 'text/plain': { schema: text } },
    },
    parameters: OF_VALUES,
  },
  {
    path: '/members',
    kind: 'long',
    switch: 'members',
    body,
    summary: 'Gives the first lines of an export.',
    responses: ok(ref('Members')),
    parameters: [...OF_LINES, limit('100 by default.', 0, MOST_LISTED)],
  },
  {
    path: '/timeline',
    kind: 'long',
    switch: 'members',
    body,
    summary: 'Gives the rows of one member, and marks those that satisfy the query.',
    responses: {
      ...ok(ref('Timeline')),
      404: json('The query selects no record with that id.', ref('Failure')),
    },
    parameters: [parameter('id', 'The id of the member.', text, true)],
  },
  {
    path: '/export',
    kind: 'long',
    switch: 'export',
    body,
    summary: 'Streams the ids of the selected records, with chosen fields.',
    responses: {
      200: {
        description: 'A download. After a failure the connection is cut.',
        content: { 'text/csv': { schema: text }, 'application/x-ndjson': { schema: text } },
      },
    },
    parameters: [
      ...OF_LINES,
      limit('The most lines.', 0),
      parameter('format', 'csv by default.', { enum: ['csv', 'ndjson'] }),
      parameter('name', 'The name of the file. cohort by default.', text),
    ],
  },
];
