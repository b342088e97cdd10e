import type { ChartData } from "./data";

export interface Cursor {
  column: number;
  row: number;
}

/**
 * Where a key moves the keyboard's cursor, or undefined if it isn't one of the chart's keys. Left and right go through
 * every value in reading order, so that none is out of reach in a grid with gaps.
 */
export function moveCursor(data: ChartData, from: Cursor | undefined, key: string): Cursor | undefined {
  const isMap = data.kind === "heat map";
  const columns = isMap ? data.across.labels.length : data.positions.length;
  const total = columns * (isMap ? data.down.labels.length : 1);
  const steps: Record<string, number> = {
    ArrowRight: 1,
    ArrowLeft: -1,
    ArrowDown: columns,
    ArrowUp: -columns,
    Home: 1,
    End: -1,
  };
  if (!(key in steps)) return undefined;

  const restarts = !from || key === "Home" || key === "End";
  const step = restarts && key !== "End" ? 1 : steps[key];
  const start = restarts ? (key === "End" ? total : -1) : from.row * columns + from.column;
  for (let index = start + step; index >= 0 && index < total; index += step) {
    const cursor = { column: index % columns, row: Math.floor(index / columns) };
    if (!isMap || (data.value(cursor.column, cursor.row) ?? data.mark?.(cursor.column, cursor.row)) !== undefined)
      return cursor;
  }
  return from;
}
