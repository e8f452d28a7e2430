import type { Completion } from '@codemirror/autocomplete';
import type { Field } from '@harvestql/core';
import type { Compilers } from '../compilers.js';

export function keywords(...labels: string[]): Completion[] {
  return labels.map((label) => ({ label, type: 'keyword' }));
}

export function operators({ es7 }: Compilers, field?: Field): Completion[] {
  const types = [field, field?.exact, field?.analyzed].flatMap((form) => form?.type ?? []);
  return es7.operators
    .filter((operator) => !field || operator.field !== false)
    .filter(({ accepts }) => !field || !accepts || types.some((type) => accepts.includes(type)))
    .map(({ name, summary }) => ({ label: name, info: summary, type: 'function' }));
}

export function names({ schema }: Compilers, concept: string): Completion[] {
  const prefix = concept && `${concept}.`;
  return [...(schema?.fields ?? [])]
    .filter(([path, { problem }]) => path.startsWith(prefix) && !problem)
    .map(([path, { mappedAs, members }]) => ({
      label: path.slice(prefix.length),
      detail: mappedAs,
      type: members ? 'class' : 'property',
    }));
}
