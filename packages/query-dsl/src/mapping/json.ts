export type Json = Readonly<Record<string, unknown>>;

export function isJson(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The members that are objects. */
export function entriesOf(value: unknown): [string, Json][] {
  const entries = isJson(value) ? Object.entries(value) : [];
  return entries.filter((entry): entry is [string, Json] => isJson(entry[1]));
}

/** Mappings spell a switch as a boolean or as a word. */
export function isOff(value: unknown): boolean {
  return value === false || value === 'false' || value === 'no';
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('.')));
}
