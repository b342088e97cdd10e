import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactElement, type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { onErrorsChanged, recentErrors } from "../../excel/recent-errors";
import { newTrade } from "../price/ticket";
import type { Trade } from "../price/trade";
import type { OptionValues } from "../state/options";
import { useMedia } from "../state/use-media";
import type { Session } from "../state/use-session";
import { ErrorList } from "./error-list";
import { askFor } from "./input-field";
import { Message, useLayout } from "./layout";
import { type Page, PAGES, PageTabs } from "./page-tabs";
import { PriceResult } from "./price-result";
import { RunBar } from "./run-bar";
import { TradeForm } from "./trade-form";

const useStyles = makeStyles({
  shell: {
    height: "100vh",
    display: "grid",
    gridTemplate: '"tabs" auto "page" minmax(0, 1fr) "footer" auto / minmax(0, 1fr)',
    backgroundColor: tokens.colorNeutralBackground1,
  },
  wide: {
    gridTemplate: '"tabs results" auto "page results" minmax(0, 1fr) "footer results" auto / 340px minmax(0, 1fr)',
  },
  title: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
  tabs: { gridArea: "tabs", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  page: {
    gridArea: "page",
    position: "relative",
    padding: "12px",
    overflowY: "auto",
    scrollbarWidth: "thin",
    ":focus-visible": { outlineOffset: "-2px" },
  },
  results: { padding: "0 8px", backgroundColor: tokens.colorNeutralBackground2 },
  ticket: { padding: "8px 8px 0" },
  beside: { gridArea: "results", padding: "0 16px", borderLeft: `1px solid ${tokens.colorNeutralStroke2}` },
  footer: { gridArea: "footer", padding: "10px 12px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
});

interface ShellProps {
  session: Session;
  /** Calibrates, with some options changed. */
  onCalibrate(changes?: OptionValues): void;
  inputs: ReactNode;
  results: ReactNode;
  /** What can be done with a trade that is priced. */
  priceAction?(trade: Trade): ReactNode;
  /** Whether formulas run here, so that there can be errors to list. */
  hasFormulas: boolean;
}

/** Tabs in a narrow pane; in a wide one, the results stand beside the rest. */
export function Shell({ session, onCalibrate, inputs, results, priceAction, hasFormulas }: ShellProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const isWide = useMedia("(min-width: 760px)");
  const errors = useSyncExternalStore(onErrorsChanged, recentErrors);
  const [chosen, choose] = useState<Page>("Inputs");
  const page = isWide && chosen === "Results" ? "Inputs" : chosen;
  const pages = PAGES.filter((name) => ({ Inputs: true, Results: !isWide, Price: true, Errors: hasFormulas })[name]);
  const { notice, shown, current } = session;
  const [trade, setTrade] = useState(() => newTrade("Swaption"));
  const isPricing = page === "Price";

  useEffect(() => {
    // Whoever selects a model table while pricing wants the trade priced in it.
    if (shown) choose((old) => (old === "Price" ? old : "Results"));
  }, [shown]);
  // The verdict on a new model must be in view, but a table that recalculates mustn't move what the user is reading.
  const resultsPanel = useRef<HTMLDivElement>(null);
  const seen = useRef({ shown, model: current?.model });
  useEffect(() => {
    if (shown !== seen.current.shown && current?.model !== seen.current.model) resultsPanel.current?.scrollTo(0, 0);
    seen.current = { shown, model: current?.model };
  }, [shown, current?.model]);

  const panel = (name: Page): object => ({
    role: "tabpanel",
    "aria-label": name,
    hidden: page !== name,
  });
  const dismiss = (
    <Button
      appearance="transparent"
      size="small"
      aria-label="Dismiss"
      icon={<DismissRegular />}
      onClick={() => session.notify(undefined)}
    />
  );

  const priced = <PriceResult session={session} trade={trade} action={priceAction?.(trade)} />;
  const hasRunBar = !isPricing || !current || session.isRunning;
  const suggestion = notice?.suggestion;

  return (
    <main className={mergeClasses(styles.shell, isWide && styles.wide)}>
      <h1 className={styles.title}>LMM calibration</h1>
      <PageTabs className={styles.tabs} pages={pages} page={page} errorCount={errors.length} onChoose={choose} />

      <div className={styles.page} {...panel("Inputs")}>
        {inputs}
      </div>
      <div className={mergeClasses(styles.page, !isWide && styles.ticket)} {...panel("Price")}>
        <TradeForm trade={trade} onChange={setTrade} />
        {isPricing && !isWide && priced}
      </div>
      {isPricing && isWide && (
        <div
          className={mergeClasses(styles.page, styles.results, styles.beside)}
          role="region"
          aria-label="Premium and vega"
          tabIndex={0}
        >
          {priced}
        </div>
      )}
      {hasFormulas && (
        <div className={styles.page} tabIndex={0} {...panel("Errors")}>
          <ErrorList errors={errors} attempt={session.attempt} />
        </div>
      )}
      <div
        ref={resultsPanel}
        className={mergeClasses(styles.page, styles.results, isWide && styles.beside)}
        {...(isWide ? { role: "region", "aria-label": "Results", hidden: isPricing } : panel("Results"))}
      >
        {results}
      </div>

      {(notice || hasRunBar) && (
        <div className={mergeClasses(layout.tight, styles.footer)}>
          {notice && (
            <Message
              intent={notice.intent}
              dismiss={dismiss}
              action={
                suggestion && (
                  <Button size="small" onClick={() => onCalibrate(suggestion.options)}>
                    {suggestion.label}
                  </Button>
                )
              }
            >
              {suggestion ? askFor(suggestion) : notice.text}
            </Message>
          )}
          {hasRunBar && <RunBar session={session} onCalibrate={() => onCalibrate()} />}
        </div>
      )}
    </main>
  );
}
