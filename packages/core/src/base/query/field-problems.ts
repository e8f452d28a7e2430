import type { Problem } from '../diagnostics/diagnostic.js';
import { quote } from '../support/wording.js';
import type { Field } from './field.js';

export function noExactField(field: Field): Problem {
  return {
    code: 'no-exact-field',
    message: `The field ${quote(field.path)} is analysed text with no keyword sub-field, so its whole value cannot be tested.`,
    hint: 'Search its words with "match" or "phrase", or add a keyword sub-field.',
  };
}

export function unknownField(path: string, hint?: string): Problem {
  return { code: 'unknown-field', message: `The mapping has no field ${quote(path)}.`, hint };
}
