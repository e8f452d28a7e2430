import {
  native,
  type Draft,
  type Field,
  type LowerContext,
  type StoredList,
} from '@harvestql/core';
import { isObject, quote } from '@harvestql/core/support';

const EVALUATOR = 'The commands "count" and "ids", and an evaluator, read the list and run this.';

/** The engine's terms lookup, for a list that nobody here has seen. No field means the record's id. */
export function lookup(list: StoredList, field: Field | undefined, context: LowerContext): Draft {
  const { target, refuse, warn } = context;
  if (field?.valuesProblem) return refuse(field.valuesProblem);
  const reason = ['es2', 'es7'].includes(target)
    ? whyInexact(field, context)
    : `the target "${target}" has none`;
  if (reason !== undefined) {
    const message = `This stored list cannot be left to a terms lookup: ${reason}.`;
    return refuse({ code: 'unsupported-by-target', message, hint: EVALUATOR });
  }
  const long =
    field?.ignoreAbove === undefined ? '' : ` So does a value longer than ${field.ignoreAbove}.`;
  warn({
    code: 'unchecked-list',
    message: `The engine reads this list in its own way, and takes a missing document or path for an empty list.${long}`,
    hint: 'The commands "count" and "ids", and an evaluator, check the list first.',
  });
  const { index, type, id, path, routing } = list;
  const clause = (typeName: string | undefined): object => ({
    terms: {
      [field?.path ?? '_id']: {
        index,
        ...(typeName !== undefined && { type: typeName }),
        id,
        path,
        ...(routing !== undefined && { routing }),
      },
    },
  });
  // Version 2 needs a type, and takes this one for any.
  return native(context.field, { es2: clause(type ?? '_all'), es7: clause(type) });
}

function whyInexact(field: Field | undefined, context: LowerContext): string | undefined {
  if (!field) {
    const { type, rows } = context.field;
    return type === 'nested' || rows.length > 0 ? 'it tests ids inside a row' : undefined;
  }
  if (isObject(context.options) && context.options.case_insensitive) {
    return 'that cannot ignore letter case';
  }
  const name = quote(field.path);
  if (field.type === 'date') return `that reads a date for ${name} as an instant, not as a period`;
  const isPlain = !field.spans && !field.scale && !field.unindexed && !field.part;
  return isPlain ? undefined : `engines differ on ${name}, as that is mapped`;
}
