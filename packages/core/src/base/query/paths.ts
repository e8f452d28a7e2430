/** A name is never a pattern, and has no empty part. */
export function isFieldName(name: string): boolean {
  return !/[*^]|(?:^|\.)\s*(?:\.|$)|\p{Cs}/u.test(name);
}

export function joinPath(concept: string, id: string | undefined): string {
  if (id === undefined) return concept;
  return concept === '' ? id : `${concept}.${id}`;
}

export function isBelow(path: string, parent: string): boolean {
  return parent === '' || (path[parent.length] === '.' && path.startsWith(parent));
}

/** A path below `parent`, as seen from there. */
export function relativePath(path: string, parent: string): string {
  return parent === '' ? path : path.slice(parent.length + 1);
}
