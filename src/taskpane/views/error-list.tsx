import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { RecentError } from "../../excel/recent-errors";
import type { Session } from "../state/use-session";
import { selectAddress } from "../workbook/ranges";
import { useLayout } from "./layout";

export function ErrorList({ errors, attempt }: { errors: RecentError[]; attempt: Session["attempt"] }): ReactElement {
  const layout = useLayout();
  return (
    <div className={layout.stack}>
      <p className={layout.quiet}>
        {errors.length
          ? "What the add-in's formulas raised lately, newest first. An error stays listed after its cell is put right."
          : "No formula has raised an error since the add-in started. When one shows #VALUE!, its message appears here."}
      </p>
      <ul className={layout.list}>
        {errors.map(({ formula, message, time, count, cells }) => (
          <li key={`${formula} ${message}`} className={layout.card}>
            <h2 className={layout.heading}>{formula}</h2>
            <div className={layout.buttons}>
              {cells.map((cell) => (
                <Link key={cell} className={layout.link} onClick={() => attempt(() => selectAddress(cell))}>
                  {cell}
                </Link>
              ))}
            </div>
            <p className={layout.text}>{message}</p>
            <p className={layout.quiet}>
              {new Date(time).toLocaleTimeString()}
              {count > 1 && `, ${count} times`}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}
