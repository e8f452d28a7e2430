import type { Completion } from '@codemirror/autocomplete';
import type { Field, FieldSchema, ListedDefinition, OperatorMetadata } from '@harvestql/core';
import { toText } from '@harvestql/syntax-text';

/** What a query may name. */
export interface Vocabulary {
  readonly operators: readonly OperatorMetadata[];
  readonly schema: FieldSchema | undefined;
  readonly definitions: readonly ListedDefinition[];
}

export function keywords(...labels: string[]): Completion[] {
  return labels.map((label) => ({ label, type: 'keyword' }));
}

export function operators(vocabulary: Vocabulary, field?: Field): Completion[] {
  const types = [field, field?.exact, field?.analyzed].flatMap((form) => form?.type ?? []);
  return vocabulary.operators
    .filter((operator) => !field || operator.field !== false)
    .filter(({ accepts }) => !field || !accepts || types.some((type) => accepts.includes(type)))
    .map(({ name, summary }) => ({ label: name, info: summary, type: 'function' }));
}

export function names({ schema }: Vocabulary, concept: string): Completion[] {
  const prefix = concept && `${concept}.`;
  return [...(schema?.fields ?? [])]
    .filter(([path, { problem }]) => path.startsWith(prefix) && !problem)
    .map(([path, { mappedAs, members }]) => ({
      label: path.slice(prefix.length),
      detail: mappedAs,
      type: members ? 'class' : 'property',
    }));
}

/** How the one-line syntax writes the name of a list or a cohort. */
export function definitionText(name: string): string {
  return toText({ type: 'query', term: { type: 'cohort', name } });
}
