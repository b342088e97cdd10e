import { Button, Field, type FieldProps, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Suggestion } from "../../errors";
import { type InputKind, INPUTS, type Understanding } from "../state/inputs";
import { optionLabel } from "../state/option-controls";

const useStyles = makeStyles({
  message: { overflowWrap: "anywhere" },
  suggestion: { marginTop: "6px", width: "100%" },
});

interface InputFieldProps {
  kind: InputKind;
  /** Absent while the input is empty. */
  understanding?: Understanding;
  onAccept(suggestion: Suggestion): void;
  children: FieldProps["children"];
}

/** An input's label and control, over what was made of it. */
export function InputField({ kind, understanding, onAccept, children }: InputFieldProps): ReactElement {
  const styles = useStyles();
  const { label, hint } = INPUTS[kind];
  const suggestion = understanding?.suggestion;
  const text = suggestion ? askFor(suggestion) : (understanding?.text ?? hint);
  const state = !understanding ? "none" : understanding.understood ? "success" : suggestion ? "warning" : "error";
  return (
    <div>
      <Field
        label={{ children: label, weight: "semibold" }}
        validationState={state}
        validationMessage={{ children: text, className: styles.message, role: "status" }}
      >
        {children}
      </Field>
      {suggestion && (
        <Button className={styles.suggestion} appearance="primary" size="small" onClick={() => onAccept(suggestion)}>
          {suggestion.label}
        </Button>
      )}
    </div>
  );
}

/** The refusal itself speaks of a formula's options, which the pane has as controls. */
export function askFor({ options }: Suggestion): string {
  return `Confirm this reading, or set ${Object.keys(options).map(optionLabel).join(" and ")} yourself.`;
}
