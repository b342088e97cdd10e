import { interpolate, smileThrough } from "./interpolation";
import type { Quote } from "./quotes";
import { AT_THE_MONEY, type Strike } from "./strike";

/** The vol of any swaption, at a strike this far from its forward. */
export type VolSurface = (expiry: number, tenor: number, offset: number) => number;

/**
 * Linear in strike, tenor and expiry, and flat past the edges. The level comes from every quote and the smile's shape
 * from those that have one, so a swaption that is quoted at one strike borrows the shape of its neighbours.
 */
export function volSurface(quotes: readonly Quote[], forwardOf: (quote: Quote) => number): VolSurface {
  const offsetOf = (quote: Quote, strike: Strike = AT_THE_MONEY): number =>
    typeof strike === "number" ? strike - forwardOf(quote) : strike.offset;
  const shapes = quotes
    .filter(({ wings }) => wings?.length)
    .map((quote) => {
      const points = [quote, ...quote.wings!].map(({ strike, vol }) => ({ strike: offsetOf(quote, strike), vol }));
      return { expiry: quote.expiry, tenor: quote.tenor, smile: smileThrough(points) };
    });
  const overShapes = gridOf(shapes);
  const spread: VolSurface = (expiry, tenor, offset) =>
    shapes.length ? overShapes(expiry, tenor, ({ smile }) => smile(offset) - smile(0)) : 0;
  const overQuotes = gridOf(quotes);
  const level = (quote: Quote): number => quote.vol - spread(quote.expiry, quote.tenor, offsetOf(quote, quote.strike));
  return (expiry, tenor, offset) => Math.max(0, overQuotes(expiry, tenor, level) + spread(expiry, tenor, offset));
}

/** Interpolates along the tenors that each expiry has, and then between expiries, so a grid may have gaps. */
function gridOf<Node extends { expiry: number; tenor: number }>(
  nodes: readonly Node[],
): (expiry: number, tenor: number, valueOf: (node: Node) => number) => number {
  const rows: { x: number; cells: { x: number; node: Node }[] }[] = [];
  for (const node of [...nodes].sort((a, b) => a.expiry - b.expiry || a.tenor - b.tenor)) {
    if (rows[rows.length - 1]?.x !== node.expiry) rows.push({ x: node.expiry, cells: [] });
    rows[rows.length - 1].cells.push({ x: node.tenor, node });
  }
  return (expiry, tenor, valueOf) =>
    interpolate(rows, expiry, ({ cells }) => interpolate(cells, tenor, ({ node }) => valueOf(node)));
}
