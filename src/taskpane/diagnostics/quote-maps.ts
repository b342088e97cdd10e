import { type CapQuote, type PairQuote, type Quote, quoteLabel } from "../../market/quotes";
import { timeLabel } from "../../market/time";
import { largestMagnitude } from "../../numerics/vectors";
import type { Cursor } from "../charts/cursor";
import type { HeatMap, Reading } from "../charts/data";
import { fixed } from "./format";

export type Instrument = Quote | PairQuote | CapQuote;

/** One quote's cell in a map. */
export interface QuoteCell<Quoted = Instrument> {
  quote: Quoted;
  /** What sets its colour. */
  value?: number;
  /** What is printed in it, if that is not `value`. */
  printed?: number;
  mark?: string;
  reading: Reading;
}

export interface QuoteMap<Quoted = Instrument> extends HeatMap {
  title: string;
  quoteAt(column: number, row: number): Quoted | undefined;
  cellOf(name: string): Cursor | undefined;
}

export function isFromCaps(quote: Quote): boolean {
  return quote.source ? quote.source.argument === "caps" : quote.kind === "caplet";
}

/** Tables of format 1 hold a one-period swaption as a caplet, but the user knows it by its place in the grid. */
export function nameOf(quote: Instrument): string {
  if ("maturity" in quote) return `${timeLabel(quote.maturity)} cap`;
  return quoteLabel("tenor" in quote ? { ...quote, kind: isFromCaps(quote) ? "caplet" : "swaption" } : quote);
}

type Tick = [label: string, order: number];

interface Place {
  title: string;
  axes: [across: string, down: string];
  ticks: [across: Tick, down: Tick];
}

function placeOf(quote: Instrument): Place {
  const tick = (time: number): Tick => [timeLabel(time), time];
  if ("maturity" in quote) return { title: "Caps", axes: ["Cap maturity", ""], ticks: [tick(quote.maturity), ["", 0]] };
  const expiry = tick(quote.nominalExpiry ?? quote.expiry);
  if ("long" in quote) {
    const pair: Tick = [`${timeLabel(quote.long)}-${timeLabel(quote.short)}`, quote.long + quote.short / 1000];
    const [title, axis] =
      quote.kind === "spread" ? ["Spread options", "Spread option expiry"] : ["Correlations", "Correlation expiry"];
    return { title, axes: [axis, ""], ticks: [expiry, pair] };
  }
  return isFromCaps(quote)
    ? { title: "Caplets", axes: ["Caplet expiry", ""], ticks: [expiry, tick(quote.tenor)] }
    : { title: "Swaptions", axes: ["Tenor", "Expiry"], ticks: [tick(quote.tenor), expiry] };
}

const TITLES = ["Swaptions", "Caplets", "Caps", "Spread options", "Correlations"];

export interface Scale {
  /** What the colours measure, with its unit. */
  measure: string;
  /** For differences: the colours reach at least this far each way, so that what is too small to matter stays pale. */
  leastReach?: number;
}

/** One map for each kind of quote, on one scale of colour. */
export function quoteMaps<Quoted extends Instrument>(cells: QuoteCell<Quoted>[], scale: Scale): QuoteMap<Quoted>[] {
  const colours = colourScale(
    cells.flatMap(({ value }) => value ?? []),
    scale,
  );
  const printed = cells.flatMap((cell) => cell.printed ?? []);
  const decimals = printed.length ? decimalsFor(largestMagnitude(Float64Array.from(printed)), 3) : colours.decimals;
  const placed = cells.map((cell) => ({ ...cell, ...placeOf(cell.quote) }));

  return TITLES.flatMap((title): QuoteMap<Quoted> | [] => {
    // Where an instrument is quoted twice, its cell shows the quote that needs more attention.
    const own = placed
      .filter((cell) => cell.title === title)
      .sort((a, b) => Number(!!a.mark) - Number(!!b.mark) || Math.abs(a.value ?? 0) - Math.abs(b.value ?? 0));
    if (!own.length) return [];
    const [across, down] = own[0].axes.map((name, side) => {
      const ticks = own.map((cell) => cell.ticks[side]).sort((a, b) => a[1] - b[1]);
      return { name, labels: [...new Set(ticks.map(([label]) => label))] };
    });
    const grid = down.labels.map((): (QuoteCell<Quoted> | undefined)[] => []);
    const cursors = new Map<string, Cursor>();
    for (const cell of own) {
      const [column, row] = [across, down].map(({ labels }, side) => labels.indexOf(cell.ticks[side][0]));
      grid[row][column] = cell;
      cursors.set(nameOf(cell.quote), { column, row });
    }
    return {
      kind: "heat map",
      shape: "table",
      title,
      description: `${title}: ${scale.measure}`,
      measure: scale.measure,
      range: colours.range,
      across,
      down,
      label: (value) => fixed(value, colours.decimals),
      value: (column, row) => grid[row][column]?.value,
      texts(column, row) {
        const value = grid[row][column]?.printed ?? grid[row][column]?.value;
        const lengths = [decimals, Math.max(0, decimals - 1)];
        return value === undefined ? [] : lengths.map((length) => fixed(value, length));
      },
      mark: (column, row) => grid[row][column]?.mark,
      read: (column, row) =>
        grid[row][column]?.reading ?? [`${down.labels[row]}, ${across.labels[column]}`, "No quote"],
      quoteAt: (column, row) => grid[row][column]?.quote,
      cellOf: (name) => cursors.get(name),
    };
  });
}

function colourScale(values: number[], { leastReach }: Scale): { range: HeatMap["range"]; decimals: number } {
  const largest = largestMagnitude(Float64Array.from(values));
  if (leastReach === undefined) {
    const least = Math.min(...values, largest);
    return {
      range: least < 0 ? [-largest, largest] : [least, Math.max(largest, least + 1e-9)],
      decimals: decimalsFor(largest, 3),
    };
  }
  const reach = Math.max(leastReach, largest) || 1;
  return { range: [-reach, reach], decimals: decimalsFor(Math.max(largest, reach / 5), 2) };
}

function decimalsFor(largest: number, digits: number): number {
  return Math.min(6, Math.max(0, digits - 1 - Math.floor(Math.log10(largest))));
}
