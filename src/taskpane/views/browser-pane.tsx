import { Button } from "@fluentui/react-components";
import { ArrowDownloadRegular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import type { Table } from "../../ranges/cells";
import { exampleMarket } from "../../formulas/example-market";
import { formatCsv } from "../../formulas/files";
import {
  type ByInput,
  INPUT_KINDS,
  type InputKind,
  INPUTS,
  mapInputs,
  requireReadable,
  VOL_INPUTS,
} from "../state/inputs";
import {
  optionsText,
  type OptionValues,
  readableOptionsText,
  requireValidOptions,
  splitOptions,
  withOptions,
} from "../state/options";
import { type Pasted, pastedCells, pastedFile } from "../state/pasted";
import type { Request } from "../state/run";
import { useSession } from "../state/use-session";
import { InputsForm } from "./inputs-form";
import { Message, useLayout } from "./layout";
import { PasteField } from "./paste-field";
import { Results } from "./results";
import { Shell } from "./shell";

const EXAMPLE: ByInput<Pasted> = {
  curve: pastedCells(exampleMarket.curve),
  swaptions: pastedCells(exampleMarket.swaptions),
  caps: pastedCells(exampleMarket.caps),
};
const EXAMPLE_OPTIONS = splitOptions(exampleMarket.options);

function pastedRequest(inputs: ByInput<Pasted>, values: OptionValues): Request {
  const isExample = VOL_INPUTS.some((kind) => inputs[kind] === EXAMPLE[kind]);
  return { cells: mapInputs(inputs, ({ cells }) => cells), options: optionsText(values), isExample };
}

function download(table: Table): void {
  const link = document.createElement("a");
  // With the byte order mark, Excel reads the file as UTF-8.
  link.href = URL.createObjectURL(new Blob(["\uFEFF", formatCsv(table)], { type: "text/csv" }));
  link.download = "lmm-model.csv";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Says which of a run's inputs were the example's, so that invented numbers can't pass for the user's own. */
function exampleNote(isExample: (kind: InputKind) => boolean): string | undefined {
  const names = INPUT_KINDS.filter((kind) => EXAMPLE[kind] && isExample(kind)).map((kind) =>
    INPUTS[kind].label.toLowerCase(),
  );
  if (names.length === Object.keys(EXAMPLE).length) return `${exampleMarket.title}.`;
  return names.length ? `Still from the invented example: ${names.join(" and ")}.` : undefined;
}

/** The pane outside Excel, where cells are pasted or come from files. */
export function BrowserPane(): ReactElement {
  const layout = useLayout();
  const session = useSession();
  const { calibrate, current } = session;
  const [inputs, setInputs] = useState(EXAMPLE);
  const [values, setValues] = useState(EXAMPLE_OPTIONS);
  const request = useMemo(() => pastedRequest(inputs, values), [inputs, values]);

  useEffect(() => void calibrate(async () => pastedRequest(EXAMPLE, EXAMPLE_OPTIONS)), [calibrate]);

  const note = exampleNote((kind) => inputs[kind] === EXAMPLE[kind]);
  function dropExample(kinds: readonly InputKind[]): void {
    setInputs((all) =>
      mapInputs(all, (input, kind) => (kinds.includes(kind) && input === EXAMPLE[kind] ? undefined : input)),
    );
    if (values === EXAMPLE_OPTIONS) setValues({});
  }

  function setInput(kind: InputKind, pasted: Pasted | undefined, isNew = false): void {
    // The user's vols must not be read in the example's unit, nor fitted beside its invented ones.
    if (isNew && VOL_INPUTS.includes(kind)) dropExample(VOL_INPUTS);
    setInputs((others) => ({ ...others, [kind]: pasted }));
  }

  function calibrateWith(changes?: OptionValues): void {
    const options = changes ? withOptions(values, changes) : values;
    setValues(options);
    void calibrate(async () => {
      requireReadable(inputs);
      requireValidOptions(options);
      return pastedRequest(inputs, options);
    });
  }

  return (
    <Shell
      session={session}
      hasFormulas={false}
      onCalibrate={calibrateWith}
      inputs={
        <div className={layout.stack}>
          {note && (
            <Message
              intent="info"
              action={
                <Button size="small" onClick={() => dropExample(INPUT_KINDS)}>
                  Clear the example
                </Button>
              }
            >
              {note} What you paste or open stays in this browser.
            </Message>
          )}
          <InputsForm
            values={values}
            onChange={setValues}
            hasTarget={!!inputs.target}
            field={(kind) => (
              <PasteField
                kind={kind}
                pasted={inputs[kind]}
                options={readableOptionsText(values)}
                onAccept={({ options }) => setValues(withOptions(values, options))}
                onChange={(pasted, isNew) => setInput(kind, pasted, isNew)}
                onOpen={(file) => session.attempt(async () => setInput(kind, await pastedFile(file), true))}
              />
            )}
          />
        </div>
      }
      results={
        <Results
          session={session}
          request={request}
          onCalibrate={calibrateWith}
          note={exampleNote((kind) => current?.request?.cells[kind] === EXAMPLE[kind]?.cells)}
          invitation="Paste a curve and a vol matrix, then press Calibrate."
          actions={
            current && (
              <Button size="small" icon={<ArrowDownloadRegular />} onClick={() => download(current.table)}>
                Save model table
              </Button>
            )
          }
        />
      }
    />
  );
}
