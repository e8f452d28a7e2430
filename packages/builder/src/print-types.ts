import type { Field, FieldResolver, JsonSchema, OperatorMetadata } from '@harvestql/core';
import { AS_WRITTEN, SUB_FIELD } from './paths.js';
import { FIELD_VALUE } from './tests.js';

const INDENT = '  ';

/** A TypeScript module that exports `Mapping`: the fields that can be searched, and the operators. */
export function printTypes(fields: FieldResolver, operators: readonly OperatorMetadata[]): string {
  const named = operators.filter(({ name }) => !name.startsWith('-'));
  const mapping = block([
    `fields: ${printFields(fields)};`,
    `operators: ${block(named.flatMap(printOperator))};`,
  ]);
  return `// Made by "harvestql types".\nexport type Mapping = ${mapping};\n`;
}

function block(lines: readonly string[]): string {
  return ['{', ...lines.flatMap((line) => line.split('\n')).map((line) => INDENT + line), '}'].join(
    '\n',
  );
}

function keyOf(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);
}

function anyOf(choices: readonly string[]): string {
  return [...new Set(choices)].join(' | ') || 'never';
}

function printFields(resolver: FieldResolver): string {
  const members = new Map<string, [path: string, Field][]>([['', []]]);
  const subFields = new Set<string>();
  for (const path of [...resolver.paths()].sort()) {
    const field = resolver.resolve(path);
    if (!field || field.problem) continue;
    for (const form of formsOf(field))
      if (form.path.startsWith(path) && form.path !== path) subFields.add(form.path);
    let parent = path;
    while (parent === path || !members.has(parent))
      parent = parent.slice(0, Math.max(0, parent.lastIndexOf('.')));
    members.get(parent)?.push([path, field]);
    if (field.type === 'object' || field.type === 'nested') members.set(path, []);
  }
  function printMembers(parent: string): string {
    const lines = (members.get(parent) ?? []).flatMap(([path, field]) => {
      const name = parent === '' ? path : path.slice(parent.length + 1);
      const type = members.has(path)
        ? printMembers(path) + (field.type === 'nested' ? '[]' : '')
        : kindsOf(field, subFields.has(path));
      const pattern = `\`${JSON.stringify(name).slice(1, -1).replace(/[`$]/g, '\\$&')}.\${string}\``;
      const free =
        field.anyKey && !field.anyKey.problem && `[key: ${pattern}]: ${kindsOf(field.anyKey)};`;
      return [`${keyOf(name)}: ${type};`, ...(free ? [free] : [])];
    });
    return block(lines);
  }
  return printMembers('');
}

/** The other forms of a field, which the compiler picks by itself. */
function formsOf({ exact, analyzed, asNumber, asDate, asAddress, asWritten }: Field): Field[] {
  const forms = [exact, analyzed, asNumber, asDate, asAddress, asWritten];
  return forms.flatMap((form) => (form && !form.problem ? form : []));
}

/** A field has the types of all its forms. */
function kindsOf(field: Field, isSubField = false): string {
  const forms = formsOf(field).map((form) => (form === field.asWritten ? AS_WRITTEN : form.type));
  const kinds = [field.type, ...forms, ...(isSubField ? [SUB_FIELD] : [])];
  return anyOf(kinds.map((kind) => JSON.stringify(kind)));
}

function printOperator({
  name,
  summary,
  accepts,
  field,
  value,
  options,
  references,
}: OperatorMetadata): string[] {
  const optionsSchema = { type: 'object', properties: options };
  const keys = [
    accepts && `accepts: ${anyOf(accepts.map((type) => JSON.stringify(type)))}`,
    field === false && 'field: false',
    value && `value: ${printSchema(value, field !== false)}`,
    options && `options: ${printSchema(optionsSchema, false)}`,
    references && 'references: true',
  ];
  const comment = String(summary).replace(/\s+/g, ' ').replaceAll('*/', '* /');
  return [
    `/** ${comment} */`,
    `${keyOf(name)}: { ${keys.filter(Boolean).join('; ') || 'field: true'} };`,
  ];
}

/** A value that may be text or a number is read as the field's type. */
function printSchema(schema: JsonSchema, hasField: boolean): string {
  const print = (inner: unknown): string => printSchema(inner as JsonSchema, hasField);
  const { items, properties, required = [], minItems, maxItems } = schema;
  const choices = schema.anyOf ?? schema.oneOf;
  if ('const' in schema) return JSON.stringify(schema.const);
  if (Array.isArray(schema.enum)) return anyOf(schema.enum.map((each) => JSON.stringify(each)));
  if (schema.type === undefined)
    return Array.isArray(choices) ? anyOf(choices.map(print)) : 'unknown';
  const types = [schema.type].flat();
  const followsField = hasField && types.includes('string') && types.includes('number');
  return anyOf(
    types.map((type) => {
      if (type === 'array') {
        if (Array.isArray(items)) return `[${items.map(print).join(', ')}]`;
        const item = print(items ?? {});
        return minItems === 2 && maxItems === 2 ? `[${item}, ${item}]` : `(${item})[]`;
      }
      if (type === 'object') {
        const members = Object.entries(properties ?? {}).map(
          ([key, member]) =>
            `${keyOf(key)}${[required].flat().includes(key) ? '' : '?'}: ${print(member)}`,
        );
        return properties ? `{ ${members.join('; ')} }` : 'Record<string, unknown>';
      }
      if (type === 'null') return type;
      return followsField ? JSON.stringify(FIELD_VALUE) : String(type).replace('integer', 'number');
    }),
  );
}
