import { InputError } from "../errors";
import { type Argument, type Cell, type Result, toRange } from "../ranges/cells";
import { readAt } from "../ranges/place";
import type { Reader } from "../ranges/scalars";

/** An argument that may be a range, with every cell read. */
export interface Operand<Value> {
  name: string;
  rows: number;
  columns: number;
  /** Row by row. */
  values: Value[];
}

type Operands<Values extends unknown[]> = { [K in keyof Values]: Operand<Values[K]> };

/** A full column of a worksheet. */
const MAX_RESULTS = 1_048_576;

export function each<Value>(name: string, argument: Argument, read: Reader<Value>): Operand<Value> {
  const range = toRange(argument);
  const [rows, columns] = [range.length, range[0]?.length ?? 0];
  if (rows * columns <= 1 && rows <= 1) return { name, rows: 1, columns: 1, values: [read(name, range[0]?.[0])] };
  requireSize(name, rows, columns);
  const values = new Array<Value>(rows * columns);
  for (let i = 0; i < rows; i++) {
    const row = range[i];
    if (row.length !== columns || columns === 0)
      throw new InputError(`${name} has empty or uneven rows. Give a rectangle.`);
    for (let j = 0; j < columns; j++) values[i * columns + j] = readAt(name, i, j, row[j], read);
  }
  return { name, rows, columns, values };
}

/** Combines operands as Excel's operators do: a single row or column is repeated to fit the others. */
export function broadcast<Values extends unknown[]>(
  operands: [...Operands<Values>],
  compute: (...values: Values) => Cell,
): Result {
  const table = combine(operands, compute);
  return table.length === 1 && table[0].length === 1 ? table[0][0] : table;
}

/** The same combinations as one list, row by row, for a function that gives a row of results for each. */
export function broadcastList<Values extends unknown[], Item>(
  operands: [...Operands<Values>],
  compute: (...values: Values) => Item,
): Item[] {
  return combine(operands, compute).flat();
}

function combine<Values extends unknown[], Item>(
  operands: readonly Operand<unknown>[],
  compute: (...values: Values) => Item,
): Item[][] {
  const [rows, columns] = [commonLength(operands, "rows"), commonLength(operands, "columns")];
  const ranges = operands.flatMap((operand, position) => {
    const steps = { rowStep: operand.rows > 1 ? operand.columns : 0, columnStep: operand.columns > 1 ? 1 : 0 };
    return operand.values.length > 1 ? { position, name: operand.name, values: operand.values, ...steps } : [];
  });
  requireSize(ranges.map(({ name }) => name).join(" by "), rows, columns);

  const current = operands.map(({ values }) => values[0]) as Values;
  const table = new Array<Item[]>(rows);
  let [i, j] = [0, 0];
  try {
    for (i = 0; i < rows; i++) {
      const row = (table[i] = new Array<Item>(columns));
      for (j = 0; j < columns; j++) {
        for (let k = 0; k < ranges.length; k++) {
          const { position, values, rowStep, columnStep } = ranges[k];
          current[position] = values[i * rowStep + j * columnStep];
        }
        row[j] = compute(...current);
      }
    }
  } catch (error) {
    if (error instanceof InputError && ranges.length > 0) error.message += ` (Row ${i + 1}, column ${j + 1}.)`;
    throw error;
  }
  return table;
}

function commonLength(operands: readonly Operand<unknown>[], side: "rows" | "columns"): number {
  const [first, ...others] = operands.filter((operand) => operand[side] > 1);
  const misfit = others.find((operand) => operand[side] !== first[side]);
  if (!misfit) return first?.[side] ?? 1;
  throw new InputError(
    `${first.name} has ${first[side]} ${side} but ${misfit.name} has ${misfit[side]}. ` +
      `Give ranges of one size, or a column and a row for a grid.`,
  );
}

function requireSize(name: string, rows: number, columns: number): void {
  if (rows * columns <= MAX_RESULTS) return;
  throw new InputError(
    `${name} spans ${rows} rows and ${columns} columns. The limit is ${MAX_RESULTS} cells: select fewer.`,
  );
}
