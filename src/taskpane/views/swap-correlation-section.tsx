import { type ReactElement, useCallback, useState } from "react";
import { Chart } from "../charts/chart";
import { correlationExpiries, swapCorrelationMap, tenorsFrom } from "../diagnostics/swap-correlation";
import type { Run } from "../state/run";
import { type Evaluate, useJob } from "../state/use-job";
import { Section, useLayout } from "./layout";
import { Switch } from "./switch";

export function SwapCorrelationSection({ run: { model, table } }: { run: Run }): ReactElement | null {
  const layout = useLayout();
  const expiries = correlationExpiries(model);
  const [chosen, choose] = useState("");
  const expiry: string | undefined = expiries.includes(chosen) ? chosen : expiries[0];
  const task = useCallback(
    async (evaluate: Evaluate) => {
      const tenors = tenorsFrom(model, parseFloat(expiry));
      const matrix = await evaluate("LMM_SWAP_CORRELATION", table, expiry, [tenors]);
      return swapCorrelationMap(tenors, matrix as number[][]);
    },
    [model, table, expiry],
  );
  const { value, error } = useJob(expiry ? task : undefined);
  if (!expiry) return null;
  return (
    <Section
      title="Swap rate correlation"
      note={`Of the rates that fix in ${expiry}, as spread options see it.`}
      control={<Switch label="Fixing" choices={expiries} value={expiry} onChange={choose} />}
    >
      {value ? <Chart data={value} /> : <p className={layout.quiet}>{error}</p>}
    </Section>
  );
}
