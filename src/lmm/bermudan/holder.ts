import type { StoredMatrix } from "../../numerics/path-kernels";
import type { PathState } from "../simulation/evolver";
import type { BermudanPaths } from "./paths";
import type { Rule } from "./training";

export interface Observer {
  /** At each date, before any path exercises. */
  onArrival?(): void;
  onExercise?(path: number): void;
}

/** Holds a Bermudan along blocks of paths, exercising and hedging it by the rules. */
export class Holder {
  /** Each path's deflated cash flow, less the gains of its hedge. */
  readonly values: Float64Array;
  readonly isExercised: Uint8Array;
  private readonly stored: { waiting?: StoredMatrix; holdings: StoredMatrix }[];
  private readonly blocks: Record<"zeros" | "waiting" | "gains", number>;

  constructor(
    readonly paths: BermudanPaths,
    readonly rules: Rule[],
  ) {
    const { kernels } = paths;
    this.stored = rules.map(({ waiting, holdings }) => ({
      waiting: waiting && kernels.store([waiting]),
      holdings: kernels.store([holdings]),
    }));
    this.blocks = { zeros: kernels.newBlock(1), waiting: kernels.newBlock(1), gains: kernels.newBlock(1) };
    this.values = new Float64Array(kernels.paths);
    this.isExercised = new Uint8Array(kernels.paths);
  }

  /** Moves the paths on a date. */
  advance(): void {
    const { paths, blocks } = this;
    paths.advance();
    const { waiting, holdings } = this.stored[paths.date];
    paths.kernels.addProduct(blocks.gains, blocks.zeros, holdings, paths.hedges);
    if (waiting) paths.kernels.addProduct(blocks.waiting, blocks.zeros, waiting, paths.regressors);
    else paths.kernels.view(blocks.waiting, 1).fill(0);
  }

  /** What the rule expects exercise to gain over waiting. It exercises where this is positive. */
  advantage(path: number): number {
    const { exercise, floor, kernels } = this.paths;
    return exercise[path] - Math.max(floor[path], kernels.heap[this.blocks.waiting / 8 + path]);
  }

  /** Follows a block to its end, from today or from each path's state. */
  follow(block: number, states?: readonly PathState[], observer?: Observer): void {
    const { paths, values, isExercised } = this;
    const { heap } = paths.kernels;
    const gains = this.blocks.gains / 8;
    paths.start(block, states);
    values.fill(0);
    isExercised.fill(0);
    for (let open = values.length; open > 0 && paths.date < paths.dates - 1;) {
      this.advance();
      observer?.onArrival?.();
      for (let path = 0; path < values.length; path++) {
        if (isExercised[path]) continue;
        values[path] -= heap[gains + path];
        if (!(this.advantage(path) > 0)) continue;
        values[path] += paths.exercise[path];
        isExercised[path] = 1;
        open--;
        observer?.onExercise?.(path);
      }
    }
  }
}
