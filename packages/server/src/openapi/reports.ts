import type { JsonSchema } from '@harvestql/core';
import type { Parameter } from '@harvestql/core/support';
import { jsonSchemas, REPORTS } from '@harvestql/reports/support';
import type { ReportName, ReportRow } from '@harvestql/reports/support';
import { methodsOf, urlParametersOf } from '../report-routes.js';
import { QUERY_BODY, type Route } from './routes.js';
import { capitalized, json, ref, success } from './shapes.js';

const { boolean, integer, listOf, text } = jsonSchemas;

/** Describes a row of the table of reports, once for each of its methods. */
export function routesOfReport(name: ReportName): Route[] {
  const report: ReportRow = REPORTS[name];
  return methodsOf(report).map((method) => {
    const inBody = method === 'POST' ? report.bodyParameter : undefined;
    const parameters = Object.entries(urlParametersOf(report))
      .filter(([key]) => key !== inBody)
      .map(([key, parameter]) => describeParameter(key, parameter));
    return {
      path: `/${name}`,
      operationId: inBody ? `${name}By${capitalized(inBody)}` : name,
      summary: capitalized(report.summary),
      kind: report.kind === 'json' && report.readsOnlySchema ? 'records' : 'long',
      switch: name,
      parameters: parameters.length > 0 ? parameters : undefined,
      body: report.takesQuery ? QUERY_BODY : inBody === undefined ? undefined : textBody(inBody),
      responses: responsesOf(name, report),
    };
  });
}

function textBody(name: string): object {
  return {
    description: `The ${name} as bare text. This keeps it out of the URL, which a proxy may log.`,
    content: { 'application/octet-stream': { schema: { ...text, format: 'binary' } } },
  };
}

function describeParameter(name: string, parameter: Parameter): object {
  const { summary, required = false } = parameter;
  const description = capitalized(summary);
  return { name, in: 'query', description, schema: schemaOf(parameter), required };
}

function schemaOf({ type, choices, least = 0, most }: Parameter): JsonSchema {
  const item = { ...text, enum: choices };
  switch (type) {
    case 'text':
      return item;
    case 'list':
    case 'commaList':
      return listOf(item);
    case 'integer':
      return { ...integer, minimum: least, maximum: most };
    case 'boolean':
      return boolean;
  }
}

function responsesOf(name: ReportName, report: ReportRow): object {
  if (report.kind === 'json') {
    const { notFound } = report;
    return {
      ...success(ref(capitalized(name))),
      ...(notFound && { 404: json(notFound.message, ref('Failure')) }),
    };
  }
  const types = Object.values(report.mediaTypes).map((type) => type.replace(/;.*/, ''));
  const content = Object.fromEntries(types.map((type) => [type, { schema: text }]));
  return { 200: { description: 'A download. After a failure the connection is cut.', content } };
}
