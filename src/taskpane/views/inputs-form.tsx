import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Field,
  Input,
  makeStyles,
  Select,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { InputKind } from "../state/inputs";
import { COMMON_OPTIONS, type OptionControl, RARE_OPTIONS, TARGET_GROUP } from "../state/option-controls";
import { optionProblem, type OptionValues, withOptions } from "../state/options";
import { useLayout } from "./layout";

const useStyles = makeStyles({
  options: { paddingTop: "12px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  option: { gridTemplateColumns: "minmax(0, 2fr) minmax(0, 3fr)", alignItems: "center" },
  label: { padding: 0, margin: 0, fontSize: tokens.fontSizeBase300 },
  control: { minWidth: 0, "& select, & input": { minWidth: 0, width: "100%" } },
  below: { gridColumn: "1 / -1", overflowWrap: "anywhere" },
  fold: { margin: "0 -10px" },
  folded: { margin: "0 10px 8px" },
  set: { marginLeft: "8px", color: tokens.colorBrandForeground1, fontSize: tokens.fontSizeBase200 },
});

interface InputsFormProps {
  field(kind: InputKind): ReactNode;
  hasTarget: boolean;
  values: OptionValues;
  onChange(values: OptionValues): void;
}

/** The ranges, then the options. What is folded away says so when it is set, since it changes the result. */
export function InputsForm({ field, hasTarget, values, onChange }: InputsFormProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const control = (option: OptionControl): ReactElement => (
    <OptionField
      key={option.name}
      option={option}
      value={values[option.name] ?? ""}
      onChange={(value) => onChange(withOptions(values, { [option.name]: value }))}
    />
  );
  const folds = Object.entries(RARE_OPTIONS).map(([title, options]) => {
    const holdsTarget = title === TARGET_GROUP;
    const set = options.filter(({ name }) => values[name]).length + Number(holdsTarget && hasTarget);
    return (
      <AccordionItem key={title} value={title}>
        <AccordionHeader as="h2">
          {title}
          {set > 0 && <span className={styles.set}>{set} set</span>}
        </AccordionHeader>
        <AccordionPanel className={styles.folded}>
          <div className={layout.stack}>
            {options.map(control)}
            {holdsTarget && field("target")}
          </div>
        </AccordionPanel>
      </AccordionItem>
    );
  });

  return (
    <>
      {field("curve")}
      {field("swaptions")}
      {field("caps")}
      {field("correlations")}
      <div className={styles.options}>
        <div className={layout.stack}>
          {COMMON_OPTIONS.map(control)}
          <Accordion className={styles.fold} multiple collapsible>
            {folds}
          </Accordion>
        </div>
      </div>
    </>
  );
}

interface OptionFieldProps {
  option: OptionControl;
  value: string;
  onChange(value: string): void;
}

function OptionField({ option, value, onChange }: OptionFieldProps): ReactElement {
  const styles = useStyles();
  const { name, label, help, fallback, choices } = option;
  const problem = optionProblem(name, value);
  return (
    <Field
      className={styles.option}
      label={{ children: label, className: styles.label }}
      hint={{ children: choices?.[value] ?? help, className: styles.below }}
      validationMessage={problem ? { children: problem, className: styles.below } : undefined}
    >
      {choices ? (
        <Select className={styles.control} value={value} onChange={(_, data) => onChange(data.value)}>
          <option value="">{fallback}</option>
          {[...new Set([...Object.keys(choices), value])].filter(Boolean).map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </Select>
      ) : (
        <Input
          className={styles.control}
          value={value}
          placeholder={fallback}
          autoComplete="off"
          onChange={(_, data) => onChange(data.value)}
        />
      )}
    </Field>
  );
}
