export function childPointer(pointer: string, key: string | number): string {
  return `${pointer}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** Orders by list index, and leaves the keys of one object as they are. */
export function comparePointers(left: string, right: string): number {
  const [first, second] = [indexesOf(left), indexesOf(right)];
  const differing = first.findIndex((index, at) => index !== second[at]);
  if (differing < 0) return first.length - second.length;
  return (first[differing] ?? 0) - (second[differing] ?? -1);
}

function indexesOf(pointer: string): number[] {
  return pointerKeys(pointer).map(Number).filter(Number.isInteger);
}
