import { Button } from "@fluentui/react-components";
import { TableAddRegular } from "@fluentui/react-icons";
import { type ReactElement, useCallback, useMemo } from "react";
import type { PairQuote, Quote } from "../../market/quotes";
import { premiumFormula } from "../price/ticket";
import type { Trade } from "../price/trade";
import { planExample } from "../sheets/example";
import { exampleSettings, withRange } from "../state/example-inputs";
import { type InputKind, requireReadable } from "../state/inputs";
import {
  optionsText,
  type OptionValues,
  readableOptionsText,
  requireValidOptions,
  withOptions,
} from "../state/options";
import type { PaneSettings } from "../state/settings";
import { useModelTables } from "../state/use-model-tables";
import { useSession } from "../state/use-session";
import { readAll, requestFrom, useSheetInputs } from "../state/use-sheet-inputs";
import { useStoredSettings } from "../state/use-stored-settings";
import { priceInsertion } from "../workbook/insert-formula";
import { deployedCalls } from "../workbook/namespace";
import { selectQuote } from "../workbook/quote-cell";
import { qualify } from "../workbook/references";
import { selectedReference } from "../workbook/selection";
import { addSheets } from "../workbook/write-sheets";
import { InputsForm } from "./inputs-form";
import { InsertButton } from "./insert-button";
import { Message, useLayout } from "./layout";
import { RangeField } from "./range-field";
import { Results } from "./results";
import { SheetActions } from "./sheet-actions";
import { Shell } from "./shell";

const UNUSABLE_SETTINGS = {
  newer: "This workbook's inputs and options were saved by a newer release of the add-in.",
  damaged: "The inputs and options saved in this workbook are damaged.",
};

export function ExcelPane(): ReactElement {
  const layout = useLayout();
  const session = useSession();
  const { attempt, current } = session;
  const stored = useStoredSettings();
  const { settings, change } = stored;
  const { reads, setReads, refresh } = useSheetInputs(settings.inputs);
  const request = useMemo(() => requestFrom(reads, optionsText(settings.options)), [reads, settings.options]);
  const isEmpty = ![settings.inputs, settings.options].flatMap(Object.values).some(Boolean);

  useModelTables(session, refresh);

  const calibrate = ({ inputs, options }: PaneSettings): Promise<void> =>
    session.calibrate(async () => {
      stored.save({ inputs, options });
      const latest = await readAll(inputs);
      setReads(latest);
      requireReadable(latest);
      requireValidOptions(options);
      return requestFrom(latest, optionsText(options));
    });

  function withChanges(changes: OptionValues = {}): PaneSettings {
    const changed = { ...settings, options: withOptions(settings.options, changes) };
    change(changed);
    return changed;
  }
  const calibrateWith = (changes?: OptionValues): void => void calibrate(withChanges(changes));

  const setReference = (kind: InputKind, reference: string): void =>
    change((old) => ({ ...old, inputs: { ...old.inputs, [kind]: reference || undefined } }));

  async function takeSelection(kind: InputKind): Promise<void> {
    const reference = await selectedReference();
    change((old) => withRange(old, kind, reference));
  }

  async function commit(kind: InputKind): Promise<void> {
    const typed = settings.inputs[kind];
    const full = typed && (await qualify(typed));
    if (full === typed) return;
    change((old) => (old.inputs[kind] === typed ? { ...old, inputs: { ...old.inputs, [kind]: full } } : old));
  }

  async function insertExample(): Promise<string> {
    const { sheets, market } = await addSheets((taken) => planExample(taken, deployedCalls()));
    if (isEmpty) {
      const example = exampleSettings(market);
      change(example);
      void calibrate(example);
    }
    return `Added ${sheets.length} sheets, from "${sheets[0].name}" to "${sheets[sheets.length - 1].name}".`;
  }

  const inputs = (
    <div className={layout.stack}>
      {stored.status !== "usable" && (
        <Message
          intent="warning"
          action={
            <Button size="small" onClick={stored.replace}>
              Replace them
            </Button>
          }
        >
          {UNUSABLE_SETTINGS[stored.status]} They are left as they are, and what you enter here is not saved.
        </Message>
      )}
      {stored.saveError && (
        <Message intent="warning">Excel did not save these inputs and options. {stored.saveError}</Message>
      )}
      <div className={layout.beside}>
        <p className={layout.quiet}>Select each range with its labels, then press Calibrate.</p>
        <Button size="small" icon={<TableAddRegular />} onClick={() => attempt(insertExample)}>
          Insert example
        </Button>
      </div>
      <InputsForm
        values={settings.options}
        onChange={(options) => change((old) => ({ ...old, options }))}
        hasTarget={!!settings.inputs.target}
        field={(kind) => (
          <RangeField
            kind={kind}
            reference={settings.inputs[kind] ?? ""}
            read={reads[kind]}
            options={readableOptionsText(settings.options)}
            onAccept={({ options }) => withChanges(options)}
            onChange={(reference) => setReference(kind, reference)}
            onCommit={() => commit(kind)}
            onTakeSelection={() => attempt(() => takeSelection(kind))}
          />
        )}
      />
    </div>
  );

  const pickQuote = useCallback(
    (quote: Quote | PairQuote) => attempt(() => selectQuote(current!, quote)),
    [attempt, current],
  );
  const results = (
    <Results
      session={session}
      request={request}
      onCalibrate={calibrateWith}
      invitation="Choose a curve and a vol matrix and press Calibrate, or select any cell of a model table."
      onPickQuote={pickQuote}
      actions={
        current && (
          <SheetActions run={current} attempt={attempt} onUseAsTarget={(target) => setReference("target", target)} />
        )
      }
    />
  );

  const insertPrice = (trade: Trade): ReactElement => (
    <InsertButton
      attempt={attempt}
      plan={() =>
        priceInsertion(current!, {
          rows: 1,
          columns: 1,
          lay: (plan, corner, model) =>
            plan.compute(corner, premiumFormula(trade, model, deployedCalls()), { numberFormat: "#,##0.00" }),
        })
      }
    />
  );

  return (
    <Shell
      session={session}
      hasFormulas
      onCalibrate={calibrateWith}
      inputs={inputs}
      results={results}
      priceAction={insertPrice}
    />
  );
}
