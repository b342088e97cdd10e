import {
  makeStyles,
  mergeClasses,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
  tokens,
} from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useId } from "react";

export const useLayout = makeStyles({
  stack: { display: "flex", flexDirection: "column", rowGap: "12px", minWidth: 0 },
  cards: { display: "flex", flexDirection: "column", rowGap: "8px", minWidth: 0, padding: "8px 0" },
  invitation: { padding: "48px 24px", textAlign: "center" },
  tight: { display: "flex", flexDirection: "column", rowGap: "6px", minWidth: 0 },
  beside: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", columnGap: "8px" },
  buttons: { display: "flex", flexWrap: "wrap", gap: "6px" },
  text: { margin: 0, fontSize: tokens.fontSizeBase200, lineHeight: "17px", overflowWrap: "anywhere" },
  quiet: {
    margin: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: "17px",
    color: tokens.colorNeutralForeground3,
    overflowWrap: "anywhere",
  },
  link: { fontSize: tokens.fontSizeBase200, textAlign: "left" },
  heading: { margin: 0, fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
  list: { margin: 0, padding: 0, listStyleType: "none", display: "flex", flexDirection: "column", rowGap: "8px" },
  card: {
    padding: "10px",
    borderRadius: tokens.borderRadiusLarge,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  /** As many columns as there is room for. */
  columns: {
    display: "grid",
    gap: "12px",
    gridTemplateColumns: "repeat(auto-fit, minmax(min(100%, 380px), 1fr))",
  },
});

interface SectionProps {
  title: string;
  note?: string;
  /** Stands beside the title. */
  control?: ReactNode;
  children?: ReactNode;
}

export function Section({ title, note, control, children }: SectionProps): ReactElement {
  const layout = useLayout();
  const id = useId();
  return (
    <section className={layout.card} aria-labelledby={id}>
      <div className={layout.tight}>
        <div>
          <div className={layout.beside}>
            <h2 id={id} className={layout.heading}>
              {title}
            </h2>
            {control}
          </div>
          {note && <p className={layout.quiet}>{note}</p>}
        </div>
        {children}
      </div>
    </section>
  );
}

/** Stands where there is nothing to show yet. */
export function Invitation({ children }: { children: ReactNode }): ReactElement {
  const layout = useLayout();
  return <p className={mergeClasses(layout.quiet, layout.invitation)}>{children}</p>;
}

interface MessageProps {
  intent: MessageBarIntent;
  children: ReactNode;
  action?: ReactElement;
  dismiss?: ReactElement;
}

export function Message({ intent, children, action, dismiss }: MessageProps): ReactElement {
  const layout = useLayout();
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody>
        <div className={layout.text}>{children}</div>
      </MessageBarBody>
      {(action || dismiss) && <MessageBarActions containerAction={dismiss}>{action}</MessageBarActions>}
    </MessageBar>
  );
}
