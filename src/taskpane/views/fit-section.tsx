import { type ReactElement, useMemo, useState } from "react";
import { allFits } from "../../lmm/fit";
import type { AnyFit } from "../../lmm/model";
import { FIT_VIEWS, fitMaps, type FitView } from "../diagnostics/fit";
import { count, quoteFormat, volFormat } from "../diagnostics/format";
import { FIT_WARNINGS, problemsOf } from "../diagnostics/problems";
import { nameOf } from "../diagnostics/quote-maps";
import { exclusionOf, exclusionsIn, labelFor, toggled } from "../state/exclusions";
import type { OptionValues } from "../state/options";
import type { Run } from "../state/run";
import { Section, useLayout } from "./layout";
import { ProblemList, QuoteRow } from "./problem-list";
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
  const leftOut = request ? exclusionsIn(request.options) : [...new Set(excluded.map(exclusionOf))];
  const onToggle = request && ((label: string) => onCalibrate(toggled(leftOut, label)));

  function pick(quote: AnyFit["quote"]): void {
    onSelect(nameOf(quote));
    onPickQuote?.(quote);
  }

  const chosen = allFits(calibration!).find(({ quote }) => nameOf(quote) === selected);
  const chosenOut = excluded.find((quote) => nameOf(quote) === selected);
  const label = chosen ? exclusionOf(chosen.quote) : chosenOut && labelFor(leftOut, chosenOut);
  const notes = model.warnings.filter(({ kind }) => kind !== "outlier" && FIT_WARNINGS.includes(kind));

  return (
    <Section
      title="Fit"
      control={<Switch<FitView> label="Figure" choices={FIT_VIEWS} value={view} onChange={setView} />}
    >
      {groups.map((maps) => (
        <QuoteCharts key={maps[0].title} maps={maps} selected={selected} onPick={pick} />
      ))}
      {label ? (
        <ul className={layout.list} aria-label="Selected quote">
          <QuoteRow mark="▢" toggle={onToggle && { label, isOut: !chosen, onToggle }}>
            <b>{selected}</b> {chosen ? figuresOf(chosen, run) : "is left out."}
          </QuoteRow>
        </ul>
      ) : (
        <p className={layout.quiet}>
          {count(fits.length, "quote")}, as {quoting.volType === "black" ? "Black" : "normal"} vols. Click one to select
          it{onToggle && ", or to leave it out"}.
        </p>
      )}
      {view === "Others" && (
        <p className={layout.quiet}>
          Each figure is the vol that the other quotes give this one. A blank has none, as the objective or the quotes
          don't say.
        </p>
      )}
      <ProblemList problems={problems} leftOut={leftOut} onPick={pick} onToggle={onToggle} />
      {notes.map(({ text }) => (
        <p key={text} className={layout.quiet}>
          {text}
        </p>
      ))}
      {rankLimit && (
        <p className={layout.quiet}>
          Limited to {count(rankLimit.factors, "factor")}, by a heuristic. Without the limit, the RMS error is{" "}
          {volFormat(quoting).size(rankLimit.unlimitedRmsError)}.
        </p>
      )}
    </Section>
  );
}

function figuresOf({ quote, modelVol, othersVol }: AnyFit, { model }: Run): string {
  const { level } = quoteFormat(quote, model.quoting);
  const others = othersVol === undefined ? "" : `, others ${level(othersVol)}`;
  return `Market ${level(quote.vol)}, model ${level(modelVol)}${others}.`;
}
