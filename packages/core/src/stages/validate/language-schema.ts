import type { JsonSchema } from '../../base/contracts/json-schema.js';
import { optionsSchema, takesList, type OperatorMetadata } from '../../base/contracts/operator.js';
import { NODE_SCHEMAS, objectOf } from './shapes.js';
import { BRANCH_OPERATORS } from './check-branch.js';
import { QUANTIFIERS } from './check-steps.js';

const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/** One recursive schema, for editors. It spells words in lower case only. */
export function languageSchema(listed: readonly OperatorMetadata[]): JsonSchema {
  const operators = listed.filter(({ name }) => !name.startsWith('-'));
  const { query, cohort, concept, union, reference, param } = NODE_SCHEMAS;
  const definition = { anyOf: [{ type: 'array' }, ref('list'), ref('term')] };
  const define = { type: 'object', additionalProperties: definition };
  const steps = { having: ref('term'), quantifier: { enum: QUANTIFIERS } };
  return structuredClone({
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Harvest-Next query',
    ...objectOf({ ...query.properties, type: { const: 'query' }, term: ref('term'), define }, [
      'type',
      'term',
    ]),
    definitions: {
      term: branchOr('term', 'rows'),
      rows: {
        if: hasType('union'),
        then: ref('union'),
        else: { if: hasType('cohort'), then: cohort, else: ref('concept') },
      },
      list: objectOf({ list: { type: 'string' } }, ['list']),
      paramTerm: branchOr('paramTerm', 'param'),
      concept: objectOf(
        {
          ...concept.properties,
          type: { enum: ['concept', 'branch', 'union', 'cohort'] },
          params: { type: 'array', items: ref('paramTerm') },
          ...steps,
        },
        ['type', 'concept'],
      ),
      union: objectOf(
        {
          ...union.properties,
          terms: { type: 'array', minItems: 1, items: ref('rows') },
          ...steps,
        },
        ['type', 'terms'],
      ),
      reference,
      param: {
        ...objectOf({ ...param.properties, operator: operatorNames(operators) }, ['operator']),
        ...(operators.length > 0 && { allOf: operators.map(operatorRule) }),
      },
    },
  });
}

function hasType(type: string): JsonSchema {
  return { type: 'object', properties: { type: { const: type } }, required: ['type'] };
}

function branchOr(self: string, leaf: string): JsonSchema {
  return {
    if: hasType('branch'),
    then: objectOf(
      {
        ...NODE_SCHEMAS.branch.properties,
        operator: { enum: BRANCH_OPERATORS },
        terms: { type: 'array', minItems: 1, items: ref(self) },
      },
      ['operator', 'terms'],
    ),
    else: ref(leaf),
  };
}

function operatorNames(operators: readonly OperatorMetadata[]): JsonSchema {
  const names = operators.flatMap(({ name, summary }) => [
    { const: name, description: summary },
    { const: `-${name}`, description: `The negation of "${name}".` },
  ]);
  return names.length > 0 ? { anyOf: names } : { not: {} };
}

/** A schema's references to its own parts must start from where it now stands. */
function movedTo(pointer: string, schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema).replaceAll('"$ref":"#', `"$ref":"#${pointer}`));
}

function valueSchema({ value, references }: OperatorMetadata, place: string): JsonSchema | false {
  if (!value) return false;
  if (!references) return movedTo(place, value);
  const orReference = (schema: unknown): JsonSchema => ({ anyOf: [schema, ref('reference')] });
  const own = movedTo(`${place}/anyOf/0`, value);
  const { items, properties } = own;
  const members = Object.entries(properties ?? {}).map(([key, each]) => [key, orReference(each)]);
  return orReference({
    ...own,
    ...(items !== undefined && {
      items: Array.isArray(items) ? items.map(orReference) : orReference(items),
    }),
    ...(properties !== undefined && { properties: Object.fromEntries(members) }),
  });
}

function operatorRule(operator: OperatorMetadata, index: number): JsonSchema {
  const { name, field } = operator;
  const place = `/definitions/param/allOf/${index}/then/properties/value`;
  const own = valueSchema(operator, takesList(operator) ? `${place}/anyOf/0` : place);
  const value = own && takesList(operator) ? { anyOf: [own, ref('list')] } : own;
  const keys = takesList(operator) ? ['value', 'values'] : ['value'];
  return {
    if: { properties: { operator: { enum: [name, `-${name}`] } }, required: ['operator'] },
    then: {
      properties: {
        value,
        values: takesList(operator) && value,
        options: optionsSchema(operator) ?? { type: 'object', maxProperties: 0 },
      },
      ...(field !== false && { required: ['id'] }),
      ...(value && { oneOf: keys.map((key) => ({ required: [key] })) }),
    },
  };
}
