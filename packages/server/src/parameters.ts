import { didYouMean, quote, splitList } from '@harvestql/core/support';
import type { Parameter, ParameterTable, ValueOf, ValuesOf } from '@harvestql/core/support';
import type { FastifyRequest } from 'fastify';
import { RequestError } from './error-replies.js';

type Given = Readonly<Record<string, string | readonly string[] | undefined>>;

/**
 * Reads the options in the URL of a request. A misspelt one is refused, since it could change a
 * result. A route that has none does not look at its URL.
 */
export function readParameters(
  request: FastifyRequest,
  table: ParameterTable,
): ValuesOf<ParameterTable> {
  const [given, known] = [request.query as Given, Object.keys(table)];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined && known.length > 0) {
    const hint = didYouMean(unknown, known) ?? `It takes ${known.join(', ')}.`;
    throw badRequest(`This route has no parameter ${quote(unknown)}. ${hint}`);
  }
  const values = Object.entries(table).map(([name, parameter]) => [
    name,
    readValue(name, parameter, [given[name] ?? []].flat()),
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

function readValue(
  name: string,
  parameter: Parameter,
  texts: readonly string[],
): ValueOf<Parameter> | undefined {
  const { type, required, choices } = parameter;
  if (type === 'list' || type === 'commaList') {
    const items = type === 'list' ? texts : texts.flatMap(splitList);
    if (choices) for (const item of items) readChoice(name, item, choices);
    // The report refuses a list that it needs, and says what belongs in it.
    return items.length > 0 || required ? items : undefined;
  }
  const [text, second] = texts;
  if (second !== undefined) throw badRequest(`Give the parameter "${name}" only once.`);
  if (text === undefined) {
    if (required) throw badRequest(`This route needs the parameter "${name}".`);
    return undefined;
  }
  switch (type) {
    case 'text':
      return choices ? readChoice(name, text, choices) : text;
    case 'boolean':
      return readChoice(name, text, ['true', 'false']) === 'true';
    case 'integer':
      return readInteger(name, text, parameter);
  }
}

function readChoice(name: string, text: string, choices: readonly string[]): string {
  if (choices.includes(text)) return text;
  throw badRequest(`The parameter "${name}" takes ${choices.join(' or ')}.`);
}

function readInteger(name: string, text: string, { least = 0, most }: Parameter): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= (most ?? Number.MAX_SAFE_INTEGER)) return value;
  const end = most === undefined ? '' : ` to ${most}`;
  throw badRequest(`The parameter "${name}" takes a whole number from ${least}${end}.`);
}

export function badRequest(message: string): RequestError {
  return new RequestError(400, 'bad-request', message);
}
