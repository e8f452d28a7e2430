import {
  basicOperators,
  createCompiler,
  es7,
  geoOperators,
  rangeOperators,
  textOperators,
  type JsonSchema,
  type LoadedOperator,
} from 'harvestql';

const INTRO = `# Operators

<!-- Made by "npm run generate" from the operators' own metadata. -->

A \`-\` before any operator negates it. An operator for keywords also works on a text field that has a keyword [sub-field](mappings.md#types), and the other way round. [The language](language.md) says how values, dates and patterns are read, and [Words and places](search.md) has more on \`near\` and on points.`;

export function operatorReference(): string {
  const plugins = [basicOperators(), rangeOperators(), textOperators(), geoOperators()];
  const { operators } = createCompiler({ plugins, target: es7() });
  const sections = plugins.map(({ name }) => {
    const own = operators.filter(({ plugin }) => plugin === name);
    const options = own.flatMap(optionRows);
    return [
      `## ${name}Operators()`,
      table(['Operator', 'Value', 'Fields', 'Holds when'], own.map(operatorRow)),
      options.length > 0 ? table(['Operator', 'Option', 'Value', 'Meaning'], options) : '',
    ].join('\n\n');
  });
  return [INTRO, ...sections].join('\n\n');
}

function operatorRow({ name, value, field, accepts, summary }: LoadedOperator): string[] {
  const fields = field === false ? 'none' : (accepts?.join(', ') ?? 'any');
  return [`\`${name}\``, value ? describe(value) : 'none', fields, summary];
}

function optionRows({ name, options = {} }: LoadedOperator): string[][] {
  return Object.entries(options).map(([option, schema]) => [
    `\`${name}\``,
    `\`${option}\``,
    describe(schema),
    String(schema.description),
  ]);
}

function describe(schema: JsonSchema): string {
  const { type, items, minItems, maxItems, minimum, maximum } = schema;
  if (Array.isArray(schema.enum)) return schema.enum.map((each) => JSON.stringify(each)).join(', ');
  if (typeof schema.title === 'string') return schema.title;
  if (type === 'object') {
    const keys = Object.keys(schema.properties ?? {}).map((key) => `\`${key}\``);
    return `an object with ${keys.join(', ')}`;
  }
  if (type === 'array') {
    const size = maxItems
      ? `${minItems && minItems !== maxItems ? `${minItems} to ` : ''}${maxItems} items`
      : minItems
        ? 'a non-empty list'
        : 'a list';
    return `${size} of ${describe(items as JsonSchema)}`;
  }
  const bounds =
    (minimum === undefined ? '' : ` from ${minimum}`) + (maximum ? ` to ${maximum}` : '');
  return [type].flat().join(' or ') + bounds;
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}
