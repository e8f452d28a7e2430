import type { JsonSchema } from '../../base/contracts/json-schema.js';
import type { OperatorMetadata } from '../../base/contracts/operator.js';
import { optionsSchema, takesList } from './compile-operators.js';
import { NODE_SCHEMAS, objectOf } from './shapes.js';
import { BRANCH_OPERATORS, QUANTIFIERS } from './validate.js';

const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/** One recursive schema, for editors. It spells words in lower case only. */
export function languageSchema(listed: readonly OperatorMetadata[]): JsonSchema {
  const operators = listed.filter(({ name }) => !name.startsWith('-'));
  const { query, concept, param } = NODE_SCHEMAS;
  return structuredClone({
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Harvest-Next query',
    ...objectOf({ ...query.properties, type: { const: 'query' }, term: ref('term') }, [
      'type',
      'term',
    ]),
    definitions: {
      term: branchOr('term', 'concept'),
      paramTerm: branchOr('paramTerm', 'param'),
      concept: objectOf(
        {
          ...concept.properties,
          type: { enum: ['concept', 'branch'] },
          params: { type: 'array', items: ref('paramTerm') },
          quantifier: { enum: QUANTIFIERS },
        },
        ['type', 'concept'],
      ),
      param: {
        ...objectOf({ ...param.properties, operator: operatorNames(operators) }, ['operator']),
        ...(operators.length > 0 && { allOf: operators.map(operatorRule) }),
      },
    },
  });
}

function branchOr(self: string, leaf: string): JsonSchema {
  return {
    if: { type: 'object', properties: { type: { const: 'branch' } }, required: ['type'] },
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

function operatorRule(operator: OperatorMetadata, index: number): JsonSchema {
  const { name, field } = operator;
  const place = `/definitions/param/allOf/${index}/then/properties/value`;
  const value = operator.value ? movedTo(place, operator.value) : false;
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
