import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** A client learns the name of a library's file, and not where the service keeps it. */
export function withoutFolders<Placed extends object>(items: readonly Placed[]): readonly Placed[] {
  return items.map((item) => {
    const { file } = item as { readonly file?: string };
    if (file === undefined || !isAbsolute(file)) return item;
    const folder = join(dirname(file), sep);
    const texts = Object.entries(item)
      .filter(([key, text]) => ['message', 'hint', 'reason'].includes(key) && text !== undefined)
      .map(([key, text]) => [key, String(text).replaceAll(folder, '')]);
    return { ...item, ...Object.fromEntries(texts), file: basename(file) };
  });
}
