export function medianOf<Item>(items: readonly Item[], value: (item: Item) => number): Item {
  return [...items].sort((a, b) => value(a) - value(b))[(items.length - 1) >> 1];
}
