import type { Model } from "../../lmm/model";
import type { Symmetric } from "../../numerics/symmetric";
import type { Argument } from "../../ranges/cells";
import { holdsModel, readModel } from "../packed";
import { readSymmetric } from "../../ranges/arrays";
import { isEmptyRange } from "../../ranges/sheet";

/** An earlier model, or a covariance matrix. */
export function readTarget(argument: Argument): Model | Symmetric | undefined {
  if (isEmptyRange(argument)) return undefined;
  return holdsModel(argument) ? readModel(argument, "target") : readSymmetric("target", argument);
}
