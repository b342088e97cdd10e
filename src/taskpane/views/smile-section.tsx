import { type ReactElement, useMemo } from "react";
import type { Model } from "../../lmm/model";
import { Chart } from "../charts/chart";
import { nameOf } from "../diagnostics/quote-maps";
import { smileView } from "../diagnostics/smile";
import { Section } from "./layout";

/** Of the selected quote or, until one is selected, of one from the middle of the cube. */
export function SmileSection({ model, selected }: { model: Model; selected?: string }): ReactElement | null {
  const quotes = model.calibration!.fits.flatMap(({ quote }) => (quote.wings?.length ? quote : []));
  const quote = selected ? quotes.find((each) => nameOf(each) === selected) : quotes[quotes.length >> 1];
  const smile = useMemo(() => quote && smileView(model, quote), [model, quote]);
  if (!quotes.length) return null;
  if (!quote || !smile)
    return <Section title="Smile" note={`${selected} has no other strikes. Select another quote.`} />;
  return (
    <Section title={`Smile of ${nameOf(quote)}`} note={`${smile.summary} Click the map for another.`}>
      <Chart data={smile.plot} />
    </Section>
  );
}
