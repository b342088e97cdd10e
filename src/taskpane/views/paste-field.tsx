import { Button, makeStyles, Textarea, tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo, useRef } from "react";
import type { Suggestion } from "../../errors";
import { type InputKind, INPUTS, understand } from "../state/inputs";
import { type Pasted, pastedText } from "../state/pasted";
import { InputField } from "./input-field";

const useStyles = makeStyles({
  field: { position: "relative" },
  buttons: { position: "absolute", top: 0, right: 0 },
  cells: {
    height: "88px",
    tabSize: 7,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: "11px",
    lineHeight: "15px",
    scrollbarWidth: "thin",
  },
});

interface PasteFieldProps {
  kind: InputKind;
  pasted?: Pasted;
  options: string;
  onAccept(suggestion: Suggestion): void;
  /** `isNew` tells a pasted block of cells from an edit of what was there. */
  onChange(pasted: Pasted | undefined, isNew?: boolean): void;
  onOpen(file: File): void;
}

/** A paste leaves the box scrolled to its end, but the headings are what the user must check. */
function showStart(box: HTMLTextAreaElement): void {
  box.setSelectionRange(0, 0);
  box.scrollTo(0, 0);
}

export function PasteField({ kind, pasted, options, onAccept, onChange, onOpen }: PasteFieldProps): ReactElement {
  const styles = useStyles();
  const picker = useRef<HTMLInputElement>(null);
  const isPastingBlock = useRef(false);
  const name = INPUTS[kind].label.toLowerCase();
  const understanding = useMemo(
    () =>
      pasted && (pasted.cells ? understand(kind, pasted.cells, options) : { understood: false, text: pasted.error! }),
    [kind, pasted, options],
  );

  return (
    <div className={styles.field}>
      <InputField kind={kind} understanding={understanding} onAccept={onAccept}>
        <Textarea
          textarea={{ className: styles.cells, wrap: "off" }}
          resize="vertical"
          spellCheck={false}
          placeholder="Paste cells from a spreadsheet"
          value={pasted?.text ?? ""}
          onPaste={({ clipboardData, currentTarget }) => {
            // A block of cells takes the place of the old one. Done by selection, this can be undone.
            isPastingBlock.current = /\n./.test(clipboardData.getData("text"));
            if (isPastingBlock.current) currentTarget.select();
          }}
          onChange={({ target }, { value }) => {
            onChange(pastedText(value), isPastingBlock.current);
            if (isPastingBlock.current) requestAnimationFrame(() => showStart(target));
            isPastingBlock.current = false;
          }}
        />
      </InputField>
      <div className={styles.buttons}>
        {pasted && (
          <Button appearance="subtle" size="small" aria-label={`Clear ${name}`} onClick={() => onChange(undefined)}>
            Clear
          </Button>
        )}
        <Button
          appearance="subtle"
          size="small"
          aria-label={`Open CSV for ${name}`}
          onClick={() => picker.current?.click()}
        >
          Open CSV
        </Button>
      </div>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".csv,.tsv,.txt"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onOpen(file);
          // Otherwise the same file, once edited, could not be opened again.
          target.value = "";
        }}
      />
    </div>
  );
}
