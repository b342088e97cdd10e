import { Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Warning } from "../../warning";
import { useMedia } from "../state/use-media";
import { useLayout } from "./layout";

const useStyles = makeStyles({
  bar: {
    alignItems: "start",
    padding: "5px 10px",
    border: `1px solid ${tokens.colorStatusWarningBorder1}`,
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorStatusWarningBackground1,
  },
  cut: { whiteSpace: "nowrap", overflow: "hidden", textOverflow: "ellipsis" },
  more: { color: "inherit", textDecorationLine: "underline", lineHeight: "17px" },
});

/** Folded to a line each, and in a narrow pane to one line in all, so that the map of the fit stays on the screen. */
export function Warnings({ warnings }: { warnings: Warning[] }): ReactElement | null {
  const [styles, layout] = [useStyles(), useLayout()];
  const [isOpen, setOpen] = useState(false);
  const lines = useMedia("(min-width: 760px)") ? 3 : 1;
  if (!warnings.length) return null;
  return (
    <div className={mergeClasses(layout.beside, styles.bar)} role="status" aria-label="Warnings">
      <ul className={layout.list}>
        {warnings.slice(0, isOpen ? undefined : lines).map(({ text }) => (
          <li key={text} className={mergeClasses(layout.text, !isOpen && styles.cut)}>
            {text}
          </li>
        ))}
      </ul>
      <Link className={mergeClasses(layout.link, styles.more)} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? "Less" : warnings.length > lines ? `All ${warnings.length}` : "More"}
      </Link>
    </div>
  );
}
