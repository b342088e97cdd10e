/** Linear between points, which are in order of x, and flat past them. Only the points that count are evaluated. */
export function interpolate<Point extends { x: number }>(
  points: readonly Point[],
  x: number,
  valueOf: (point: Point) => number,
): number {
  const next = points.findIndex((point) => point.x >= x);
  if (next < 0) return valueOf(points[points.length - 1]);
  if (next === 0 || points[next].x === x) return valueOf(points[next]);
  const [left, right] = [points[next - 1], points[next]];
  const share = (x - left.x) / (right.x - left.x);
  return (1 - share) * valueOf(left) + share * valueOf(right);
}

/** The vol at any strike, from vols at some. */
export function smileThrough(points: readonly { strike: number; vol: number }[]): (strike: number) => number {
  const sorted = points.map(({ strike, vol }) => ({ x: strike, vol })).sort((a, b) => a.x - b.x);
  return (strike) => interpolate(sorted, strike, ({ vol }) => vol);
}
