import { builtInServices } from '@harvestql/core';
import type { DescribeContext, Draft, JsonSchema, LowerContext } from '@harvestql/core';
import type { Operator, Problem, StoredList } from '@harvestql/core';
import { either, isObject, quote } from '@harvestql/core/support';
import { listIn, nameOf } from './list-in.js';
import { lookup } from './lookup.js';
import type { Shelf } from './options.js';

const NAME = { type: 'string', minLength: 1 } as const;
const PLACE = {
  properties: { index: NAME, id: NAME, path: NAME, routing: NAME, type: NAME },
  required: ['index', 'id', 'path'],
  additionalProperties: false,
} as const;

/** Makes an operator on a list take a stored one too. */
export function withStoredLists(shelf: Shelf): (base: Operator) => Operator {
  return (base) => ({
    ...base,
    value: { ...base.value, ...PLACE, type: ['array', 'object'] } as JsonSchema,
    needs: [...(base.needs ?? []), builtInServices.storedLists, builtInServices.limits],
    lower: (context) =>
      isObject(context.value)
        ? lowerStored(base, context as LowerContext<StoredList>, shelf)
        : base.lower(context),
    describe: describer(base, 'describe'),
    describeNegation: describer(base, 'describeNegation'),
  });
}

function lowerStored(base: Operator, context: LowerContext<StoredList>, shelf: Shelf): Draft {
  const { value: list, service, refuse } = context;
  context.uses('stored-lists');
  if (!shelf.indices.includes(list.index)) return refuse(notAllowed(list, shelf));
  if (/[*\\]|(?:^|\.)(?:\.|$)/.test(list.path)) {
    const message = `${quote(list.path)} is not a path: it has a *, a \\ or an empty part.`;
    return refuse({ code: 'invalid-value', message });
  }
  const field = base.field === false ? undefined : context.field;
  const read =
    service(builtInServices.storedLists).read(list, field) ??
    (context.target === 'memory' ? supplied(list, shelf) : undefined);
  if (!read) return lookup(list, field, context);
  if ('problem' in read) return refuse(read.problem);
  const found = listIn(read.document, list, field === undefined);
  if ('problem' in found) return refuse(found.problem);
  const { maxValues } = service(builtInServices.limits);
  if (found.values.length <= maxValues) return base.lower({ ...context, value: found.values });
  return refuse({
    code: 'input-limit',
    message: `The list at ${nameOf(list)} has more than ${maxValues.toLocaleString('en')} values.`,
    hint: 'The option limits.maxValues raises this limit.',
  });
}

function supplied(
  { index, id }: StoredList,
  { documents }: Shelf,
): { document: unknown } | { problem: Problem } {
  const byId = Object.hasOwn(documents, index) ? documents[index] : undefined;
  if (byId) return { document: Object.hasOwn(byId, id) ? byId[id] : undefined };
  const message = `There is no engine here to read ${quote(index)}, and the set-up supplies none of its documents.`;
  const hint = `Give them with --list-index ${index}=FILE, or the option "documents".`;
  return { problem: { code: 'unsupported-by-target', message, hint } };
}

function notAllowed({ index }: StoredList, { indices }: Shelf): Problem {
  return {
    code: 'list-not-allowed',
    message: `The set-up does not allow lists to be read from ${quote(index)}.`,
    hint:
      indices.length > 0
        ? `It allows ${either(indices.map((name) => quote(name)))}.`
        : 'The flag --list-index, or the option "indices" of storedLists, names the indices that may be read.',
  };
}

function describer(base: Operator, method: 'describe' | 'describeNegation'): Operator['describe'] {
  return (context: DescribeContext) => {
    const { name, value, options, show } = context;
    const isNegated = method === 'describeNegation';
    if (!isObject(value)) {
      return (
        base[method]?.(context) ?? `${name} is ${isNegated ? 'none' : 'one'} of ${show(value)}`
      );
    }
    const anyCase = isObject(options) && options.case_insensitive ? ', in any letter case' : '';
    const list = `in the list at ${nameOf(value as unknown as StoredList)}${anyCase}`;
    if (base.field === false) return `the record's id is ${isNegated ? 'not ' : ''}${list}`;
    return `${isNegated ? 'no value of ' : ''}${name} is ${list}`;
  };
}
