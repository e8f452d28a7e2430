import type { ServerOptions } from './options.js';

const text = { type: 'string' };
const integer = { type: 'integer' };
const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
const listOf = (items: object): object => ({ type: 'array', items });

function objectOf(properties: object, optional: object = {}): object {
  const required = Object.keys(properties);
  return { type: 'object', required, properties: { ...properties, ...optional } };
}

function json(description: string, schema: object): object {
  return { description, content: { 'application/json': { schema } } };
}

const labelled = (more: object): object => listOf(objectOf({ id: text, label: text, ...more }));

const SCHEMAS = {
  Diagnostic: objectOf(
    { severity: { enum: ['error', 'warning'] }, code: text, message: text, pointer: text },
    { hint: text, line: integer, column: integer, endLine: integer, endColumn: integer },
  ),
  Failure: objectOf({ error: text, message: text }, { retry: { type: 'boolean' } }),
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
      params: labelled({ type: text, operators: labelled({ multiple: { type: 'boolean' } }) }),
    }),
  }),
};

const QUERY_BODY = {
  required: true,
  description: 'A query, as JSON or in the one-line syntax. The content type is ignored.',
  content: { 'application/json': { schema: ref('Query') }, 'text/plain': { schema: text } },
};

const CLUSTER_FAILURES = {
  401: json('The bearer token is missing or wrong.', ref('Failure')),
  403: json('The Host header is not a loopback name.', ref('Failure')),
  502: json('The cluster refused the request.', ref('Failure')),
  503: json('The cluster is down, or its result was not whole.', ref('Failure')),
};

/** Describes this very service: its routes, and the language of its plugins. */
export function openApiDocument({ compiler, evaluator, token }: ServerOptions): object {
  const get = (summary: string, responses: object, guarded = false): object => ({
    summary,
    responses: { ...responses, ...(guarded && evaluator && CLUSTER_FAILURES) },
    security: guarded && evaluator && token ? [{ token: [] }] : [],
  });
  const post = (summary: string, responses: object, guarded = true): object => {
    const refusals = {
      413: json('The body is too large.', ref('Failure')),
      422: json('The query is refused.', ref('Refusal')),
    };
    const operation = get(summary, { ...responses, ...refusals }, guarded);
    return { post: { ...operation, requestBody: QUERY_BODY } };
  };
  const ok = (schema: object): object => ({ 200: json('Success.', schema) });
  const language = JSON.stringify({ ...compiler.jsonSchema(), $schema: undefined });
  const { definitions, ...query } = JSON.parse(
    language.replaceAll('"#/definitions/', '"#/components/schemas/'),
  );
  return {
    openapi: '3.1.0',
    info: { title: 'harvestql', version: '1' },
    paths: {
      '/': { get: get('Says that the service is up.', ok(objectOf({ status: text }))) },
      '/elastic': post('Compiles a query to a search body.', ok({ type: 'object' }), false),
      '/validate': post('Checks a query.', { 204: { description: 'The query is valid.' } }),
      '/plan': post('Shows what would be sent to the cluster.', ok(ref('Plan'))),
      ...(evaluator && {
        '/count': post('Counts the selected records.', ok(objectOf({ count: integer }))),
        '/idents': post('Streams the ids of the selected records.', ok(listOf(text))),
        '/catalog': { get: get('Lists concepts and operators.', ok(ref('Catalog')), true) },
      }),
    },
    components: {
      schemas: { ...SCHEMAS, Query: query, ...definitions },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
