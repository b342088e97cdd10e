import { type ReactElement, useMemo, useState } from "react";
import { readMarketOptions } from "../../formulas/options";
import type { AnyFit } from "../../lmm/model";
import { FIT_VIEWS, fitMaps, type FitView } from "../diagnostics/fit";
import { count, volFormat } from "../diagnostics/format";
import { FIT_WARNINGS, problemsOf } from "../diagnostics/problems";
import { exclusionOf, type QuoteLine, quoteLines } from "../diagnostics/quote-lines";
import { nameOf } from "../diagnostics/quote-maps";
import type { OptionValues } from "../state/options";
import type { Run } from "../state/run";
import { Section, useLayout } from "./layout";
import { ProblemList } from "./problem-list";
import { QuoteCharts } from "./quote-charts";
import { Switch } from "./switch";

export interface FitActions {
  /** Calibrates again, with these options changed. */
  onCalibrate(changes: OptionValues): void;
  onPickQuote?(quote: AnyFit["quote"]): void;
}

interface FitSectionProps extends FitActions {
  run: Run;
  /** The name of the selected quote. */
  selected?: string;
  onSelect(name: string): void;
}

export function FitSection({ run, selected, onSelect, onCalibrate, onPickQuote }: FitSectionProps): ReactElement {
  const layout = useLayout();
  const { model, request } = run;
  const { calibration, quoting } = model;
  const { fits, excluded, rankLimit } = calibration!;
  const [view, setView] = useState<FitView>("Error");
  const problems = useMemo(() => problemsOf(model), [model]);
  const groups = useMemo(() => fitMaps(model, problems, view), [model, problems, view]);
  const leftOut = request
    ? (readMarketOptions(request.options).exclude ?? [])
    : [...new Set(excluded.map(exclusionOf))];

  function pick(quote: AnyFit["quote"]): void {
    onSelect(nameOf(quote));
    onPickQuote?.(quote);
  }

  function toggle({ name, label, isOut }: QuoteLine): void {
    onSelect(name);
    onCalibrate({ exclude: (isOut ? leftOut.filter((other) => other !== label) : [...leftOut, label]).join(", ") });
  }

  const notes = model.warnings.filter(({ kind }) => kind !== "outlier" && FIT_WARNINGS.includes(kind));

  return (
    <Section
      title="Fit"
      control={<Switch<FitView> label="Figure" choices={FIT_VIEWS} value={view} onChange={setView} />}
    >
      {groups.map((maps) => (
        <QuoteCharts key={maps[0].title} maps={maps} selected={selected} onPick={pick} />
      ))}
      <ProblemList
        lines={quoteLines(model, problems, leftOut, selected)}
        onPick={({ quote }) => quote && pick(quote)}
        onToggle={request && toggle}
      />
      {notes.map(({ text }) => (
        <p key={text} className={layout.quiet}>
          {text}
        </p>
      ))}
      <p className={layout.quiet}>
        {count(fits.length, "quote")}, as {quoting.volType === "black" ? "Black" : "normal"} vols.{" "}
        {view === "Others"
          ? "Each figure is the vol that the other quotes give this one, where they give any."
          : `Click one to select it${request ? ", or to leave it out" : ""}.`}
      </p>
      {rankLimit && (
        <p className={layout.quiet}>
          Limited to {count(rankLimit.factors, "factor")}, by a heuristic. Without the limit, the RMS error is{" "}
          {volFormat(quoting).size(rankLimit.unlimitedRmsError)}.
        </p>
      )}
    </Section>
  );
}
