import type { Symmetric } from "../../numerics/symmetric";
import type { Block, Pull, Row, Scalar } from "../../sdp/program";
import type { Correlation } from "./correlation";
import type { Prior } from "./prior";
import type { Interval } from "./problem";

/** An objective as a program, less the quotes' rows, which are made from `bands` and `pulls`. */
export interface Design {
  blocks: Block[];
  /** Where each quote must stay, if anywhere. */
  bands: (Interval | undefined)[];
  pulls?: Pull[];
  /** Rows that follow the quotes'. */
  extraRows?: Row[];
  scalars?: Scalar[];
  /** The objective as it is defined, over the program's. */
  scale: number;
  alpha?: number;
  /** Present when the program depends on the quotes through it too. */
  prior?: Prior;
  /** From the solution's responses to a price, a function that moves with the prior's correlation as that price does. */
  underCorrelation?(responses: Symmetric[]): (correlation: Correlation) => number;
  warnings?: string[];
}
