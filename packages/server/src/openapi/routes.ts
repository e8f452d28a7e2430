import { jsonSchemas } from '@harvestql/reports/support';
import type { Switchable } from '../offer.js';
import { ref, success } from './shapes.js';

const { anyObject, listOf, objectOf, text } = jsonSchemas;

export interface Route {
  readonly path: string;
  /** The name of its function in a generated client. */
  readonly operationId: string;
  readonly summary: string;
  readonly responses: object;
  /** A route with a body is a POST. */
  readonly body?: object;
  readonly parameters?: readonly object[];
  /** `open` has no guard, `records` needs an evaluator, and `long` may be a long run too. */
  readonly kind: 'open' | 'guarded' | 'records' | 'long';
  readonly switch?: Switchable;
}

// Bare text is not listed as `text/plain`, which some generators of clients cannot send.
export const QUERY_BODY = {
  required: true,
  description:
    'A query as JSON, or its text under "query". The bare text serves too, whatever the content type.',
  content: { 'application/json': { schema: { oneOf: [ref('QueryText'), ref('Query')] } } },
};

/** All but those of the table of reports. */
export const ROUTES: readonly Route[] = [
  {
    path: '/',
    operationId: 'status',
    kind: 'open',
    summary: 'Say that the service is up',
    responses: success(objectOf({ status: text })),
  },
  {
    path: '/elastic',
    operationId: 'elastic',
    kind: 'open',
    body: QUERY_BODY,
    summary: 'Compile a query to a search body',
    responses: success(anyObject),
  },
  {
    path: '/validate',
    operationId: 'validate',
    kind: 'guarded',
    body: QUERY_BODY,
    summary: 'Check a query',
    responses: { 204: { description: 'The query is valid.' } },
  },
  {
    path: '/explain',
    operationId: 'explain',
    kind: 'guarded',
    body: QUERY_BODY,
    summary: 'Read a query back in plain English',
    responses: success(ref('Explanation')),
  },
  {
    path: '/plan',
    operationId: 'plan',
    kind: 'guarded',
    body: QUERY_BODY,
    summary: 'Show what would be sent to the backend',
    responses: success(ref('Plan')),
  },
  {
    path: '/count',
    operationId: 'count',
    kind: 'long',
    body: QUERY_BODY,
    summary: 'Count the selected records',
    responses: success(ref('Count')),
  },
  {
    path: '/idents',
    operationId: 'idents',
    kind: 'long',
    switch: 'idents',
    body: QUERY_BODY,
    summary: 'Stream the ids of the selected records',
    responses: success(listOf(text)),
  },
  {
    path: '/catalog',
    operationId: 'catalog',
    kind: 'records',
    summary: 'List concepts and operators',
    responses: success(ref('Catalog')),
  },
  {
    path: '/library',
    operationId: 'library',
    kind: 'guarded',
    summary: 'Name the lists and the saved cohorts',
    responses: success(ref('Library')),
  },
];
