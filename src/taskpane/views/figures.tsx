import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  figures: {
    width: "100%",
    maxWidth: "440px",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "3px 0", textAlign: "right", borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
    "& thead th": { fontWeight: tokens.fontWeightSemibold },
    "& tr > :first-child": { textAlign: "left" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular, color: tokens.colorNeutralForeground3 },
  },
});

/** A table in which each row is a label and its figures. */
export function Figures({ headings, rows }: { headings?: string[]; rows: string[][] }): ReactElement {
  const styles = useStyles();
  return (
    <table className={styles.figures}>
      {headings && (
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(([label, ...figures]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {figures.map((figure, i) => (
              <td key={i}>{figure}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
