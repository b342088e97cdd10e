import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useId } from "react";

const useStyles = makeStyles({
  group: {
    display: "flex",
    padding: "2px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground4,
  },
  choice: {
    position: "relative",
    flexGrow: 1,
    padding: "2px 8px",
    borderRadius: tokens.borderRadiusMedium,
    fontSize: tokens.fontSizeBase200,
    textAlign: "center",
    whiteSpace: "nowrap",
  },
  chosen: {
    backgroundColor: tokens.colorBrandBackground,
    color: tokens.colorNeutralForegroundOnBrand,
    "@media (forced-colors: active)": { textDecorationLine: "underline" },
  },
  input: {
    position: "absolute",
    inset: 0,
    width: "100%",
    height: "100%",
    margin: 0,
    appearance: "none",
    borderRadius: "inherit",
    cursor: "pointer",
  },
});

interface SwitchProps<Choice> {
  label: string;
  choices: readonly Choice[];
  value: Choice;
  onChange(choice: Choice): void;
}

/** Radio buttons in the room of one line. */
export function Switch<Choice extends string>({ label, choices, value, onChange }: SwitchProps<Choice>): ReactElement {
  const styles = useStyles();
  const name = useId();
  return (
    <div className={styles.group} role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice} className={mergeClasses(styles.choice, choice === value && styles.chosen)}>
          <input
            className={styles.input}
            type="radio"
            name={name}
            checked={choice === value}
            onChange={() => onChange(choice)}
          />
          {choice}
        </label>
      ))}
    </div>
  );
}
