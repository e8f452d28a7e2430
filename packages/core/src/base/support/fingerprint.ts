/** Remembers all that a value holds now. The result tells whether another holds just the same. */
export function fingerprint(value: unknown): (later: unknown) => boolean {
  const before = contentsOf(value);
  return (later) => {
    const now = contentsOf(later);
    return now.length === before.length && now.every((item, at) => Object.is(item, before[at]));
  };
}

const END = Symbol('end');

function contentsOf(root: unknown): unknown[] {
  const contents: unknown[] = [];
  const open = new Set<unknown>();
  function add(value: unknown): void {
    if (!isContainer(value) || open.has(value)) return void contents.push(value);
    open.add(value);
    contents.push(Array.isArray(value));
    if (Array.isArray(value)) value.forEach(add);
    else for (const entry of Object.entries(value)) entry.forEach(add);
    contents.push(END);
    open.delete(value);
  }
  add(root);
  return contents;
}

/** A field leads to much of the mapping, and counts by its identity. */
function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !('path' in value && 'rows' in value);
}
