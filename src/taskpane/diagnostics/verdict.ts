import { fitError, summariseFit } from "../../lmm/fit";
import type { Model } from "../../lmm/model";
import { type Judgement, verdictOf } from "../../lmm/verdict";
import { volFormat } from "./format";
import { nameOf } from "./quote-maps";

export interface Headline extends Judgement {
  title: string;
  /** The RMS error and the worst. */
  figures: string[];
}

/** The model's verdict, in the words that the pane and the report start with. */
export function headlineOf(model: Model): Headline {
  const judgement = verdictOf(model);
  if (!model.calibration) return { ...judgement, title: "Given covariance", figures: ["not calibrated to quotes"] };
  const format = volFormat(model.quoting);
  const { rmsError, worst } = summariseFit(model.calibration.fits);
  return {
    ...judgement,
    title: judgement.verdict.replace(/^./, (first) => first.toUpperCase()),
    figures: [`RMS ${format.size(rmsError)}`, `worst ${format.change(fitError(worst))} at ${nameOf(worst.quote)}`],
  };
}
