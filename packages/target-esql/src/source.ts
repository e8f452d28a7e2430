import { SetupError } from '@harvestql/core';
import { quote } from '@harvestql/core/support';

/** No index or alias can have these in its name. */
const FORBIDDEN = /[\\/?"<>| #\p{Cs}]/u;
const PLAIN = /^(?!metadata$)[a-z\d*._:-]+$/;

/** What follows `FROM`: indices, aliases and patterns, with commas between them. */
export function sourceOf(index: unknown): string {
  if (typeof index !== 'string' || index === '') {
    throw new SetupError('ES|QL names its index in the query. Give esql({ index }), or --index.');
  }
  const names = index.split(',').map((name) => name.replace(/^ +| +$/g, ''));
  if (names.some((name) => name === '' || FORBIDDEN.test(name))) {
    throw new SetupError(`${quote(index)} is not the name of an index, an alias or a pattern.`);
  }
  return names.map((name) => (PLAIN.test(name) ? name : inQuotes(name))).join(', ');
}

function inQuotes(name: string): string {
  return `"${name.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}
