/** Gives the same list if no item changes. */
export function mapList<Item>(
  items: readonly Item[],
  change: (item: Item) => Item,
): readonly Item[] {
  let changed: Item[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index] as Item);
    if (item !== items[index]) (changed ??= items.slice())[index] = item;
  }
  return changed ?? items;
}
