type IsOneValue = (list: readonly unknown[]) => boolean;

/**
 * All that stands at a path, as an engine finds it: through lists, and under dotted keys. At `a.b`,
 * `{ a: [{ b: 1 }, { b: [2] }], "a.b": 3 }` has 1, 2 and 3. `isOneValue` keeps a list at the end
 * of the path whole.
 */
export function valuesAt(holder: unknown, path: string, isOneValue?: IsOneValue): unknown[] {
  const found: unknown[] = [];
  collectAt(holder, path, found, isOneValue);
  return found;
}

export function rowsAt(holder: unknown, path: string): unknown[] {
  return valuesAt(holder, path).filter(isObject);
}

function collectAt(holder: unknown, path: string, found: unknown[], isOneValue?: IsOneValue): void {
  if (Array.isArray(holder)) {
    for (const item of holder) collectAt(item, path, found, isOneValue);
    return;
  }
  if (!isObject(holder)) return;
  for (const key of Object.keys(holder)) {
    if (key === path) {
      collectItems(holder[key], found, isOneValue);
    } else if (isBelow(path, key)) {
      collectAt(holder[key], path.slice(key.length + 1), found, isOneValue);
    } else if (isBelow(key, path)) {
      // `{ "a.b": 1 }` has the object `{ b: 1 }` at `a`.
      found.push({ [key.slice(path.length + 1)]: holder[key] });
    }
  }
}

function collectItems(value: unknown, found: unknown[], isOneValue?: IsOneValue): void {
  if (Array.isArray(value) && !isOneValue?.(value)) {
    for (const item of value) collectItems(item, found, isOneValue);
  } else if (value !== undefined) {
    found.push(value);
  }
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null;
}

function isBelow(path: string, parent: string): boolean {
  return path.length > parent.length && path[parent.length] === '.' && path.startsWith(parent);
}
