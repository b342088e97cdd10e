import { Button, Input, makeStyles } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Suggestion } from "../../errors";
import { type InputKind, INPUTS, understand } from "../state/inputs";
import type { SheetReads } from "../state/use-sheet-inputs";
import { InputField } from "./input-field";

const useStyles = makeStyles({
  row: { display: "flex", columnGap: "6px", minWidth: 0 },
  address: { flexGrow: 1, minWidth: 0, "& input": { width: 0 } },
  take: { flexShrink: 0, fontSize: "12px", fontWeight: 400, paddingLeft: "8px", paddingRight: "8px" },
});

interface RangeFieldProps {
  kind: InputKind;
  reference: string;
  read: SheetReads[InputKind];
  options: string;
  onAccept(suggestion: Suggestion): void;
  onChange(reference: string): void;
  /** Called when the user has finished typing. */
  onCommit(): void;
  onTakeSelection(): void;
}

export function RangeField({
  kind,
  reference,
  read,
  options,
  onAccept,
  onChange,
  onCommit,
  onTakeSelection,
}: RangeFieldProps): ReactElement {
  const styles = useStyles();
  const understanding = useMemo(
    () => read && (read.input ? understand(kind, read.input.cells, options) : { understood: false, text: read.error! }),
    [kind, read, options],
  );
  return (
    <InputField kind={kind} understanding={understanding} onAccept={onAccept}>
      <div className={styles.row}>
        <Input
          className={styles.address}
          value={reference}
          placeholder="Address or name"
          spellCheck={false}
          autoComplete="off"
          onChange={(_, { value }) => onChange(value)}
          onBlur={onCommit}
          onKeyDown={({ key }) => key === "Enter" && onCommit()}
        />
        <Button
          className={styles.take}
          aria-label={`Use selection for ${INPUTS[kind].label.toLowerCase()}`}
          onClick={onTakeSelection}
        >
          Use selection
        </Button>
      </div>
    </InputField>
  );
}
