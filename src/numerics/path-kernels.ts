import { mersenne } from "pure-rand/generator/mersenne";
import { builds } from "./generated/paths";
import { instantiate, type KernelBuild } from "./wasm";

/** See assembly/paths. Blocks and matrices are addresses in the kernels' memory. */
interface Exports {
  memory: WebAssembly.Memory;
  PATHS: WebAssembly.Global;
  allocate(doubles: number): number;
  fillNormals(block: number, rows: number, state: number): void;
  addProduct(
    result: number,
    base: number,
    matrix: number,
    block: number,
    rows: number,
    columns: number,
    triangular: boolean,
  ): void;
  reseed(state: number, seed: number, block: number, step: number): void;
  readForwards(discounts: number, slopes: number, state: number, rows: number, least: number): void;
  addVarianceSubstep(block: number, moments: number, normals: number, table: number, nodes: number): void;
  finishVarianceStep(block: number, duration: number, normals: number, table: number, nodes: number): void;
  runningProduct(result: number, block: number, rows: number): void;
  scaledMean(result: number, a: number, b: number, rows: number, factors: number): void;
  exchangeDeltas(deltas: number, legs: number, variances: number, options: number): void;
  shockLegs(result: number, legs: number, shocks: number, variances: number, rows: number): void;
  addHoldings(result: number, base: number, factor: number, deltas: number, legs: number, options: number): void;
  addCrossProducts(sums: number, left: number, right: number, rows: number, columns: number, lower: boolean): void;
}

export interface StoredMatrix {
  address: number;
  rows: number;
  columns: number;
  triangular: boolean;
}

type Shape = "full" | "lower triangular";

const GENERATOR_STATE_ROWS = 4;

/** The kernels take rows in pairs. */
const evenCount = (rows: number): number => rows + (rows % 2);

/** Works on blocks of simulated paths: one row a variable, one column a path. Each column has its own generator. */
export class PathKernels {
  /** The columns of a block. */
  readonly paths: number;
  /** The kernels themselves, for those that need only addresses. */
  readonly run: Exports;
  private readonly generators: number;
  private doubles = new Float64Array();

  constructor(
    private readonly seed: number,
    build?: KernelBuild,
  ) {
    this.run = instantiate<Exports>(builds, build);
    this.paths = this.run.PATHS.value;
    this.generators = this.newBlock(GENERATOR_STATE_ROWS);
    const words = new Int32Array(this.run.memory.buffer, this.generators, 2 * GENERATOR_STATE_ROWS * this.paths);
    const seeder = mersenne(seed);
    for (let i = 0; i < words.length; i++) words[i] = seeder.next();
  }

  /** The address of a block of zeros. It has a spare row, since a product may start at any row. */
  newBlock(rows: number): number {
    return this.run.allocate((rows + 1) * this.paths);
  }

  /** The address of a block's row. */
  row(block: number, row: number): number {
    return block + 8 * row * this.paths;
  }

  /** The whole memory, in which an address is 8 times an index. Valid as long as a view is. */
  get heap(): Float64Array {
    return this.doubles.length ? this.doubles : (this.doubles = new Float64Array(this.run.memory.buffer));
  }

  /** Valid until the next block or matrix is made, which may move the memory. */
  view(block: number, rows: number): Float64Array {
    return this.heap.subarray(block / 8, block / 8 + rows * this.paths);
  }

  store(rows: readonly ArrayLike<number>[], shape: Shape = "full"): StoredMatrix {
    const columns = rows[0].length;
    const address = this.run.allocate(evenCount(rows.length) * columns);
    const entries = new Float64Array(this.run.memory.buffer, address, rows.length * columns);
    rows.forEach((row, i) => entries.set(row, i * columns));
    return { address, rows: evenCount(rows.length), columns, triangular: shape === "lower triangular" };
  }

  /** A matrix of zeros, for `addCrossProducts`. A lower triangular one holds nothing of use above its diagonal. */
  newSums(rows: number, columns: number, shape: Shape = "full"): StoredMatrix {
    const size = { rows: evenCount(rows), columns: evenCount(columns) };
    return { address: this.run.allocate(size.rows * size.columns), ...size, triangular: shape === "lower triangular" };
  }

  /** sums += left × right′, which sums over the paths. */
  addCrossProducts(sums: StoredMatrix, left: number, right: number): void {
    this.run.addCrossProducts(sums.address, left, right, sums.rows, sums.columns, sums.triangular);
  }

  entry({ address, columns }: StoredMatrix, row: number, column: number): number {
    return this.heap[address / 8 + row * columns + column];
  }

  /** From here on, the normals depend only on the seed and these two numbers. */
  reseed(block: number, step: number): void {
    this.run.reseed(this.generators, this.seed, block, step);
  }

  fillNormals(block: number, rows: number): void {
    this.run.fillNormals(block, rows, this.generators);
  }

  /** result = base + matrix × block */
  addProduct(result: number, base: number, matrix: StoredMatrix, block: number): void {
    this.run.addProduct(result, base, matrix.address, block, matrix.rows, matrix.columns, matrix.triangular);
  }
}

const STREAM_ROWS = 64;

/** Returns a function that fills a vector with the next standard normals of a seeded stream. */
export function normalStream(seed: number): (vector: Float64Array) => void {
  const kernels = new PathKernels(seed);
  const block = kernels.newBlock(STREAM_ROWS);
  const normals = kernels.view(block, STREAM_ROWS);
  let used = normals.length;
  return (vector) => {
    for (let i = 0; i < vector.length; i++) {
      if (used === normals.length) {
        kernels.fillNormals(block, STREAM_ROWS);
        used = 0;
      }
      vector[i] = normals[used++];
    }
  };
}
