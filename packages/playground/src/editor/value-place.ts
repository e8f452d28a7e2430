import { placeIn, resolve } from './text-place.js';

/** A value that is being typed. */
export interface ValuePlace {
  /** The field that it is tested against. */
  readonly path: string;
  /** From its opening quote, if it has one yet. */
  readonly typed: string;
}

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|`[^`]*`?/g;
const OPEN_STRING = /^"(?:[^"\\]|\\.)*$/;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const EARLIER_ITEMS = new RegExp(String.raw`\[(?:\s*(?:${STRING}|[^\s",[\]]+)\s*,)*\s*$`);
const JSON_VALUE = /"value"\s*:\s*$/;
const OPERATOR = /^(?:[!=]?=|in|-?(?:eq|member|one|set|subset|prefix))$/i;

/** The string that the text ends in, if that is still open. */
function openString(before: string): string {
  const last = before.match(TOKEN)?.at(-1) ?? '';
  return before.endsWith(last) && OPEN_STRING.test(last) ? last : '';
}

function withoutValue(before: string, typed: string): string {
  return before.slice(0, before.length - typed.length).replace(EARLIER_ITEMS, '');
}

export function valueInText(before: string): ValuePlace | undefined {
  const typed = openString(before);
  const place = placeIn(withoutValue(before, typed));
  const [name, operator = '', ...more] = place?.words.filter((word) => !/^not$/i.test(word)) ?? [];
  if (!place || name === undefined || more.length > 0 || !OPERATOR.test(operator)) return undefined;
  const id = name.replaceAll('`', '');
  const [concept] = place.braces?.paths ?? [];
  const [path = ''] = place.braces ? [concept ? `${concept}.${id}` : id] : resolve(id, place.named);
  return { path, typed };
}

/** `pathAround` gives the field of the param that the cursor is in. */
export function valueInJson(before: string, pathAround: () => string): ValuePlace | undefined {
  const typed = openString(before);
  return JSON_VALUE.test(withoutValue(before, typed)) ? { path: pathAround(), typed } : undefined;
}
