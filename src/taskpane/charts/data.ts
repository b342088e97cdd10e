// What the diagnostics hand to the charts: numbers and words, with nothing of the chart library in them.

/** Shown on hover and read out by keyboard: a title, then lines. */
export type Reading = string[];

export interface Axis {
  name: string;
  labels: string[];
  /** Only every so many labels are drawn. */
  labelEvery?: number;
}

export interface HeatMap {
  kind: "heat map";
  /** For those who can't see it. */
  description: string;
  across: Axis;
  down: Axis;
  /** Rows are as tall as a line of text in a `table`, and cells are square in a `matrix`. */
  shape: "table" | "matrix";
  /** The colours' range; a negative least value puts the neutral colour at zero. */
  range: [number, number];
  /** What the colours measure, with its unit. */
  measure: string;
  label(value: number): string;
  value(column: number, row: number): number | undefined;
  /** What a table's cell may say, longest first. The longest for which every cell has room is printed. */
  texts?(column: number, row: number): string[];
  /** A sign that singles a cell out without the help of colour. */
  mark?(column: number, row: number): string | undefined;
  read(column: number, row: number): Reading;
}

export interface Series {
  name: string;
  /** Which of the palette's colours and symbols it takes. */
  color: number;
  /** Symbols with no line between them. */
  isDots?: boolean;
  /** The earlier of two runs: dashed, and left out of the legend if `unlisted`. */
  earlier?: boolean;
  unlisted?: boolean;
  /** One for each of the plot's `positions`. */
  values: (number | undefined)[];
}

export interface Plot {
  kind: "lines" | "log lines" | "bars";
  description: string;
  acrossName: string;
  upName: string;
  /** The axes close in on the data, and need not start at zero. */
  isZoomed?: boolean;
  positions: number[];
  series: Series[];
  read(index: number): Reading;
}

export type ChartData = HeatMap | Plot;
