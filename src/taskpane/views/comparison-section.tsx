import { type ReactElement, useMemo } from "react";
import { Chart } from "../charts/chart";
import { compare } from "../diagnostics/comparison";
import type { Run } from "../state/run";
import { Figures } from "./figures";
import { Section, useLayout } from "./layout";
import { QuoteCharts } from "./quote-charts";

export function ComparisonSection({
  current,
  previous,
  time,
}: {
  current: Run;
  previous: Run;
  time: number;
}): ReactElement {
  const layout = useLayout();
  const comparison = useMemo(() => compare(previous.model, current.model, time), [previous.model, current.model, time]);
  const { rows, quoteSummary, quoteMaps, caveats } = comparison;

  return (
    <Section
      title="Beside the run before"
      note={`Before: ${previous.origin.replace(/^./, (first) => first.toLowerCase())}. Its lines are dashed.`}
    >
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Figures headings={["Measure", "Before", "Now"]} rows={rows} />
          <p className={layout.text}>{[quoteSummary, ...caveats].join(" ")}</p>
          <QuoteCharts maps={quoteMaps} />
        </div>
        <div className={layout.stack}>
          <Chart data={comparison.vols} />
          <Chart data={comparison.loadings} />
        </div>
      </div>
    </Section>
  );
}
