import jsep from "jsep";
import { catalog } from "../../../src/formulas/catalog";
import type { Cell, ErrorCell } from "../../../src/ranges/cells";

/** A blank cell is null. */
export type Value = Cell | (ErrorCell & { message?: string }) | null;
export type Grid = Value[][];

interface Scope {
  namespace: string;
  /** The cells of an address, a spill or a name. */
  read(reference: string): Grid;
}

for (const operator of ["=", "<>"]) jsep.addBinaryOp(operator, 7);
jsep.addBinaryOp("&", 8);

export const isError = (value: Value): value is ErrorCell => typeof value === "object" && value !== null;

const SHEET = String.raw`(?:(?:'(?:[^']|'')+'|\w+)!)?`;
const TOKEN = new RegExp(
  String.raw`("(?:[^"]|"")*")|([\d.]+(?:E-?\d+)?)|([A-Z][\w.]*)\(|(${SHEET}[$A-Za-z_][$\w]*(?::[$\w]+|#|\[#All\])?)|,(?=,)`,
  "g",
);

/** Rewrites what is Excel's own in a formula (its strings, references and empty arguments) so that jsep can parse it. */
function toExpression(formula: string): string {
  return formula.slice(1).replace(TOKEN, (token, text, number, called, reference) => {
    if (text) return JSON.stringify(text.slice(1, -1).replace(/""/g, '"'));
    if (number) return token;
    if (called) return `CALL("${called}",`;
    if (/^(TRUE|FALSE)$/.test(token)) return token.toLowerCase();
    return reference ? `READ(${JSON.stringify(reference)})` : ",null";
  });
}

/** Evaluates the part of Excel's formula language that the add-in writes, calling the real worksheet functions. */
export function evaluate(formula: string, scope: Scope): Grid {
  const walk = (node: any): Grid => {
    if (node.type === "Literal") return [[node.value]];
    if (node.type === "UnaryExpression") return operate(node.operator, [[0]], walk(node.argument));
    if (node.type === "BinaryExpression") return operate(node.operator, walk(node.left), walk(node.right));
    if (node.type !== "CallExpression") throw new Error(`Can't parse ${formula}`);
    const [{ value: name }, ...rest] = node.arguments;
    if (node.callee.name === "READ") return scope.read(name);
    return BUILT_IN[name]?.(...rest.map(walk)) ?? callAddin(name, rest.map(walk), scope.namespace);
  };
  return walk(jsep(toExpression(formula)));
}

function broadcast(grids: Grid[], compute: (...values: Value[]) => Value): Grid {
  const [rows, columns] = [Math.max(...grids.map((g) => g.length)), Math.max(...grids.map((g) => g[0].length))];
  const pick = (grid: Grid, i: number, j: number): Value => {
    const value = grid[grid.length === 1 ? 0 : i]?.[grid[0].length === 1 ? 0 : j];
    return value === undefined ? { error: "#N/A" } : value;
  };
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => compute(...grids.map((grid) => pick(grid, i, j)))),
  );
}

const numeric =
  (compute: (...numbers: number[]) => number) =>
  (...values: Value[]): Value => {
    const result = values.includes("") ? NaN : compute(...values.map(Number));
    return values.find(isError) ?? (Number.isFinite(result) ? result : { error: "#VALUE!" });
  };

/** Excel puts every number before every text. */
const rank = (value: Value): number => (typeof value === "string" ? Infinity : Number(value));

const OPERATORS: Record<string, (a: Value, b: Value) => Value> = {
  "+": numeric((a, b) => a + b),
  "-": numeric((a, b) => a - b),
  "*": numeric((a, b) => a * b),
  "/": numeric((a, b) => a / b),
  "&": (a, b) => `${a ?? ""}${b ?? ""}`,
  "=": (a, b) => a === b,
  "<=": (a, b) => rank(a) <= rank(b),
  ">=": (a, b) => rank(a) >= rank(b),
  "<": (a, b) => rank(a) < rank(b),
  ">": (a, b) => rank(a) > rank(b),
};

function operate(operator: string, left: Grid, right: Grid): Grid {
  return broadcast([left, right], (a, b) => [a, b].find(isError) ?? OPERATORS[operator](a, b));
}

/** A function of all the numbers in its ranges, which passes on an error among them. */
const ofNumbers =
  (compute: (numbers: number[]) => number) =>
  (...args: Grid[]): Grid => {
    const values = args.flat(2);
    const numbers = values.filter((value) => typeof value === "number");
    return [[values.find(isError) ?? numeric(() => compute(numbers))()]];
  };

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const mean = (numbers: number[]) => sum(numbers) / numbers.length;

/** A row or a column of 0 means all of them. */
function index(grid: Grid, row: number, column: number): Grid {
  if (isError(grid[0][0]) && grid.flat().length === 1) return grid;
  if (row > grid.length || column > grid[0].length) return [[{ error: "#REF!" }]];
  return (row ? [grid[row - 1]] : grid).map((cells) => (column ? [cells[column - 1]] : cells));
}

const BUILT_IN: Record<string, (...args: Grid[]) => Grid> = {
  ABS: (grid) => broadcast([grid], numeric(Math.abs)),
  AVERAGE: ofNumbers(mean),
  COUNT: (...args) => [[args.flat(2).filter((value) => typeof value === "number").length]],
  COUNTIF: (grid, [[wanted]]) => [[grid.flat().filter((value) => value === wanted).length]],
  IF: (...args) => broadcast(args, (test, yes, no) => (isError(test) ? test : test ? yes : no)),
  IFERROR: (...args) => broadcast(args, (value, fallback) => (isError(value) ? fallback : value)),
  INDEX: (grid, [[row]], [[column]] = [[0]]) => index(grid, Number(row), Number(column)),
  ISNUMBER: (grid) => broadcast([grid], (value) => typeof value === "number"),
  MAX: ofNumbers((numbers) => (numbers.length ? Math.max(...numbers) : 0)),
  ROWS: (grid) => [[grid.length]],
  SQRT: (grid) => broadcast([grid], numeric(Math.sqrt)),
  STDEV: ofNumbers((numbers) => {
    const middle = mean(numbers);
    return Math.sqrt(sum(numbers.map((number) => (number - middle) ** 2)) / (numbers.length - 1));
  }),
  SUM: ofNumbers(sum),
  SUMPRODUCT: (...args) => {
    // Excel takes text and truth values for 0 here.
    const times = (a: Value, b: Value) => (typeof b === "number" ? Number(a) * b : 0);
    return ofNumbers(sum)(broadcast(args, (...values) => values.find(isError) ?? values.reduce(times, 1)));
  },
  VLOOKUP: ([[wanted]], grid, [[column]], [[isRough]] = [[true]]) => {
    if (isRough) throw new Error("The fake workbook looks up only exact matches.");
    const row = grid.findIndex(([label]) => label === wanted);
    return row < 0 ? [[{ error: "#N/A" }]] : index(grid, row + 1, Number(column));
  },
};

/** Like Excel, the workbook computes again only what has new arguments. */
const results = new Map<string, Grid>();

function callAddin(written: string, args: Grid[], namespace: string): Grid {
  const prefix = namespace && `${namespace}.`;
  const formula = written.startsWith(prefix) ? catalog.get(written.slice(prefix.length)) : undefined;
  if (!formula) return [[{ error: "#NAME?", message: written }]];
  const key = JSON.stringify([formula.spec.name, args]);
  if (!results.has(key)) {
    try {
      const result = formula(...args);
      results.set(key, Array.isArray(result) ? result : [[result]]);
    } catch (error) {
      results.set(key, [[{ error: "#VALUE!", message: (error as Error).message }]]);
    }
  }
  return results.get(key)!;
}
