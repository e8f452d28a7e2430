import type { CompilerOptions } from '../../base/contracts/compiler.js';
import type { FieldResolver } from '../../base/contracts/services.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import type { Field } from '../../base/query/field.js';
import { fieldCopier } from '../../base/query/linked-fields.js';
import { isBelow, isFieldName } from '../../base/query/paths.js';
import { sourcePathOf } from '../../base/query/rows.js';
import { didYouMean, quote } from '../../base/support/wording.js';

type Option = 'nested' | 'calendarDays' | 'singleValued';
type Declarations = Pick<CompilerOptions<unknown>, 'schema' | Option>;

const PLAIN_TYPES = [
  'keyword',
  'text',
  'number',
  'date',
  'boolean',
  'ip',
  'geo',
  'unknown',
] as const;

/** The lists that the set-up gives rows, each with the nested path, or `""`, that pools them. */
export function declaredRows(options: Declarations): Map<string, string> {
  const lists = declared('nested', ['object', 'nested'], options);
  const pooled = lists.filter(({ type }) => type !== 'nested');
  return new Map(pooled.map(({ path, rows }) => [path, rows.at(-1) ?? '']));
}

/** Adds what the set-up says of fields to what the mapping says. */
export function withDeclarations(base: FieldResolver, options: Declarations): FieldResolver {
  const lists = [...declaredRows(options).keys()];
  const days = declared('calendarDays', ['date'], options).map(sourcePathOf);
  const singles = declared('singleValued', PLAIN_TYPES, options).map(sourcePathOf);
  if (lists.length + days.length + singles.length === 0) return base;
  return changing(base, (field) => {
    const place = sourcePathOf(field);
    const above = lists.filter((list) => isBelow(place, list));
    const rows = [...new Set([...field.rows, ...above])].sort((a, b) => a.length - b.length);
    const isDay = days.includes(place) && (field.type === 'date' || field.type === 'unknown');
    return {
      rows,
      ...(lists.includes(field.path) && { type: 'nested', declared: true }),
      ...(isDay && { calendarDays: true }),
      ...(singles.includes(place) && { singleValued: true }),
    };
  });
}

/** In the place of the guess at what is nested. A mapping's fields stay as they are. */
export function assumingNested(base: FieldResolver, paths: readonly string[]): FieldResolver {
  const outermostFirst = [...new Set(paths)].sort((a, b) => a.length - b.length);
  return changing(base, ({ path, type, mappedAs }) => {
    if (mappedAs !== undefined) return {};
    const rows = outermostFirst.filter((list) => isBelow(path, list));
    if (paths.includes(path)) return { rows, type: 'nested' };
    return { rows, type: type === 'nested' ? 'object' : type };
  });
}

function declared(
  option: Option,
  types: readonly Field['type'][],
  { schema, [option]: paths = [] }: Declarations,
): Field[] {
  if (!Array.isArray(paths) || !paths.every((p) => typeof p === 'string' && isFieldName(p))) {
    throw new SetupError(`"${option}" must be a list of field names.`);
  }
  return paths.map((path: string): Field => {
    if (!schema) return { path, type: 'unknown', rows: [] };
    const field = schema.fields.get(path);
    if (field && types.includes(field.type)) return field;
    if (field?.asDate && types.includes('date')) return field.asDate;
    const fitting = [...schema.fields].filter(([, { type }]) => types.includes(type));
    const wanted = option === 'singleValued' ? 'a field with values' : types[0];
    const reason = field ? `it is ${field.type}, not ${wanted}` : 'the mapping lacks it';
    const hint = didYouMean(path, new Map(fitting).keys()) ?? '';
    throw new SetupError(`"${option}" names ${quote(path)}, but ${reason}. ${hint}`.trim());
  });
}

/** Changes each field that is resolved, and each that it leads to. */
function changing(base: FieldResolver, changes: (field: Field) => Partial<Field>): FieldResolver {
  const change = fieldCopier(changes);
  return {
    resolve(concept, id) {
      const field = base.resolve(concept, id);
      return field && change(field);
    },
    paths: () => base.paths(),
  };
}
