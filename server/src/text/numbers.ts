/** What is no number counts for nothing. */
export function sumOf(values: readonly (number | undefined)[]): number {
  return values.reduce<number>((sum, value) => sum + (typeof value === 'number' ? value : 0), 0);
}

/** The first of several that are equal. */
export function greatest<Item>(items: readonly Item[], sizeOf: (item: Item) => number): Item | undefined {
  const sized = items.map((item) => ({ item, size: sizeOf(item) }));
  return sized.sort((first, second) => second.size - first.size)[0]?.item;
}
