import { makeStyles, mergeClasses, Slider, tokens } from "@fluentui/react-components";
import { type ReactElement, useDeferredValue, useId, useMemo, useState } from "react";
import { bucketAt, bucketStart } from "../../lmm/grid";
import type { Model } from "../../lmm/model";
import { Chart } from "../charts/chart";
import type { ChartData } from "../charts/data";
import { convergencePlot } from "../diagnostics/convergence";
import {
  bucketLabel,
  correlationMap,
  covarianceMap,
  factorsOf,
  loadingsPlot,
  sharesPlot,
  volsPlot,
} from "../diagnostics/covariance";
import { forwardsPlot } from "../diagnostics/curve";
import { count } from "../diagnostics/format";
import { sourceNote } from "../diagnostics/swap-correlation";
import type { Run } from "../state/run";
import { CheckSection } from "./check-section";
import { ComparisonSection } from "./comparison-section";
import { type FitActions, FitSection } from "./fit-section";
import { Section, useLayout } from "./layout";
import { SmileSection } from "./smile-section";
import { SwapCorrelationSection } from "./swap-correlation-section";

const useStyles = makeStyles({
  time: {
    position: "sticky",
    top: 0,
    zIndex: 2,
    display: "flex",
    alignItems: "center",
    columnGap: "8px",
    padding: "2px 10px",
    boxShadow: tokens.shadow2,
  },
  bucket: { width: "92px", flexShrink: 0, padding: "2px 0" },
  slider: { flexGrow: 1, minWidth: 0, maxWidth: "480px" },
});

interface DiagnosticsProps extends FitActions {
  current: Run;
  previous?: Run;
}

export function Diagnostics({ current, previous, ...actions }: DiagnosticsProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { model } = current;
  const { grid, calibration } = model;
  // A name and a time, not a quote and a bucket, so that they mean the same for the next model.
  const [selected, select] = useState<string>();
  const [time, setTime] = useState(0);
  const bucket = bucketAt(grid, time);
  const drawn = { model, bucket: bucketAt(grid, useDeferredValue(time)) };
  const convergence = useMemo(() => calibration && convergencePlot(calibration.convergence), [calibration]);
  const forwards = useMemo(() => forwardsPlot(model), [model]);
  const sliderId = useId();

  return (
    <>
      {calibration && <FitSection run={current} selected={selected} onSelect={select} {...actions} />}
      {calibration && <SmileSection model={model} selected={selected} />}
      {calibration && <CheckSection run={current} />}
      <div className={layout.columns}>
        <Section title="Forward curve" note="What the model starts from. A mistyped point shows as a spike.">
          <Chart data={forwards} />
        </Section>
        <SwapCorrelationSection run={current} />
      </div>
      <div className={layout.stack}>
        {grid.breaks.length > 0 && (
          <div className={mergeClasses(layout.card, styles.time)}>
            <div className={styles.bucket}>
              <label className={layout.quiet} htmlFor={sliderId}>
                Time bucket
              </label>
              <div className={layout.heading}>{bucketLabel(grid, bucket)}</div>
            </div>
            <Slider
              id={sliderId}
              className={styles.slider}
              max={grid.breaks.length}
              value={bucket}
              aria-valuetext={bucketLabel(grid, bucket)}
              onChange={(_, { value }) => setTime(bucketStart(grid, value))}
            />
          </div>
        )}
        <FactorSection {...drawn} />
        <Section title="Forward vols" note="Instantaneous, in the terms of the quotes, at today's rates.">
          <BucketChart {...drawn} draw={volsPlot} />
        </Section>
        <div className={layout.columns}>
          <Section title="Correlation" note="Between forwards, at each instant.">
            <BucketChart {...drawn} draw={correlationMap} />
          </Section>
          <Section title="Covariance" note="The matrix that the calibration solves for.">
            <BucketChart {...drawn} draw={covarianceMap} />
          </Section>
        </div>
        {previous && <ComparisonSection current={current} previous={previous} time={bucketStart(grid, drawn.bucket)} />}
      </div>
      {convergence && convergence.positions.length > 0 && (
        <Section
          title="Convergence"
          note={`The last solve took ${count(convergence.positions.length - 1, "iteration")}. Exact zeros aren't drawn.`}
        >
          <Chart data={convergence} />
        </Section>
      )}
    </>
  );
}

type BucketProps = { model: Model; bucket: number };

function FactorSection({ model, bucket }: BucketProps): ReactElement {
  const layout = useLayout();
  const factors = factorsOf(model.covariances[bucket]);
  const shares = useMemo(() => sharesPlot(factors), [factors]);
  const loadings = useMemo(() => loadingsPlot(factors, model.grid.period), [factors, model]);
  return (
    <Section title="Eigen-factors" note="How the curve moves, and how much of its variance each kind of move carries.">
      <p className={layout.text}>{sourceNote(model)}</p>
      <div className={layout.columns}>
        <Chart data={shares} />
        <Chart data={loadings} />
      </div>
    </Section>
  );
}

function BucketChart({
  model,
  bucket,
  draw,
}: BucketProps & { draw(model: Model, bucket: number): ChartData }): ReactElement {
  return <Chart data={useMemo(() => draw(model, bucket), [draw, model, bucket])} />;
}
