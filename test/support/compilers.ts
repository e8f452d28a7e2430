import { conformance } from '@harvestql/testing';
import {
  basicOperators,
  createCompiler,
  es7,
  memory,
  geoOperators,
  rangeOperators,
  schemaFromMapping,
  textOperators,
  textSyntax,
} from 'harvestql';
import * as assert from 'uvu/assert';

export const builtIns = () => [
  basicOperators(),
  textOperators(),
  rangeOperators(),
  geoOperators(),
  textSyntax(),
];
export const schema = schemaFromMapping(conformance.mapping);
export const clock = { now: () => new Date('2024-03-31T12:00:00Z') };

export function compilerWith({ extra = [], ...options }: any = {}) {
  return createCompiler<any>({
    plugins: [...builtIns(), ...extra],
    target: es7(),
    clock,
    ...options,
  });
}

export const plain = compilerWith();
export const mapped = compilerWith({ schema });

export const query = (term) => ({ type: 'query', term });
export const concept = (path, ...params) => ({ type: 'concept', concept: path, params });
export const branch = (operator, terms, more = {}) => ({
  type: 'branch',
  operator,
  terms,
  ...more,
});
export const param = (id, operator, value?, options?) => ({
  ...(id !== undefined && { id }),
  operator,
  ...(value !== undefined && { value }),
  ...(options && { options }),
});
export const where = (id, operator, value?, options?) =>
  concept('', param(id, operator, value, options));
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function outputOf(compiler, input) {
  const result = compiler.compile(input);
  assert.ok(result.ok, JSON.stringify(result.diagnostics));
  return result.output;
}

export function errorsOf(compiler, input) {
  const result = compiler.compile(input);
  assert.not.ok(result.ok, 'it was accepted');
  assert.not.ok('output' in result);
  return result.diagnostics.filter(({ severity }) => severity === 'error');
}

/** The one error of a query. */
export function errorOf(compiler, input) {
  const errors = errorsOf(compiler, input);
  assert.is(errors.length, 1, JSON.stringify(errors));
  return errors[0];
}

export function selectedBy(predicate, records = conformance.records) {
  return records.filter(({ _id, _source }) => predicate(_source, _id)).map(({ _id }) => _id);
}

export function idsInMemory(input, options = {}, records = conformance.records) {
  return selectedBy(
    outputOf(compilerWith({ target: memory(), schema, ...options }), input),
    records,
  );
}

export function assertSameIds(actual, expected, message?) {
  assert.equal([...actual].sort(), [...expected].sort(), message);
}

export async function rejection(work) {
  try {
    await work;
  } catch (thrown: any) {
    return thrown;
  }
  return assert.unreachable('it did not fail');
}

export async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}
