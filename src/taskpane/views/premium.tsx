import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useMemo } from "react";
import type { Model } from "../../lmm/model";
import { verdictOf } from "../../lmm/verdict";
import { fixed, messageOf, percent } from "../diagnostics/format";
import { sourceNote } from "../diagnostics/swap-correlation";
import { type InModel, type Priced, PRODUCTS } from "../price/products";
import { money, price, titleOf } from "../price/ticket";
import { readNotional, type Trade } from "../price/trade";
import { vegaMaps, type Vegas, vegasOf } from "../price/vega";
import type { Run } from "../state/run";
import { type Task, useJob } from "../state/use-job";
import { Figures } from "./figures";
import { Message, Section, useLayout } from "./layout";
import { QuoteCharts } from "./quote-charts";
import { JobBar } from "./run-bar";

const useStyles = makeStyles({
  line: { display: "flex", flexWrap: "wrap", alignItems: "center", justifyContent: "space-between", gap: "4px 12px" },
  premium: { margin: 0, fontVariantNumeric: "tabular-nums" },
  amount: { marginRight: "6px", fontSize: tokens.fontSizeBase600, lineHeight: "30px", fontWeight: 600 },
});

/** Long enough not to price every letter as it is typed. */
const TYPING_DELAY_MS = 300;

export interface PremiumProps {
  run: Run;
  trade: Trade;
  /** The button that puts the trade in the sheet. */
  action?: ReactNode;
}

function notionalOf(text: string): { notional?: number; problem?: string } {
  try {
    return { notional: readNotional(text) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export function Premium({ run: { model, table }, trade, action }: PremiumProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { product, terms, strike, type } = trade;
  // The notional only scales what comes back, so a change of it prices nothing again.
  const [priceTask, vegaTask] = useMemo(() => {
    const unit = { product, terms, strike, type };
    const task =
      <Value,>(work: (terms: typeof unit, inModel: InModel, model: Model) => Promise<Value>): Task<Value> =>
      (evaluate) =>
        work(unit, (name, ...args) => evaluate(name, table, ...args), model);
    return [task(price), task(vegasOf)] as const;
  }, [product, terms, strike, type, table, model]);
  const priced = useJob(priceTask, TYPING_DELAY_MS);
  const vega = useJob(priced.value && model.calibration && vegaTask);
  const { notional, problem } = notionalOf(trade.notional);
  const { verdict, reason } = verdictOf(model);
  const restsOnCorrelation = product === "Bermudan" || product === "Spread option";

  if (!notional) return <Message intent="error">{problem}</Message>;
  return (
    <>
      {reason && (
        <Message intent="warning">
          The model is {verdict}. {reason}
        </Message>
      )}
      <Section title={titleOf(trade)} note={PRODUCTS[product].note}>
        <JobBar job={priced} />
        {priced.value && (
          <>
            <div className={styles.line}>
              <p className={styles.premium} role="status" aria-label="Premium">
                <span className={styles.amount}>{money(priced.value.premium, notional, model)}</span>{" "}
                {fixed(1e4 * priced.value.premium, 2)} bp
              </p>
              {action}
            </div>
            <Figures rows={figuresOf(priced.value, notional, model)} />
            {restsOnCorrelation && <p className={layout.quiet}>{sourceNote(model)}</p>}
          </>
        )}
      </Section>
      {priced.value && model.calibration && (
        <Section title="Vega" note="To each quote, with the model calibrated again.">
          <JobBar job={vega} />
          {vega.value && <Vega model={model} vegas={vega.value} notional={notional} />}
        </Section>
      )}
    </>
  );
}

function figuresOf({ vol, strike, standardError, amounts = [] }: Priced, notional: number, model: Model): string[][] {
  return [
    ...(strike === undefined ? [] : [["Strike", percent(strike, 4)]]),
    vol,
    ...(standardError === undefined ? [] : [["Standard error", money(standardError, Math.abs(notional), model)]]),
    ...amounts.map(([label, amount]) => [label, money(amount, notional, model)]),
  ];
}

function Vega({ model, vegas, notional }: { model: Model; vegas: Vegas; notional: number }): ReactElement {
  const layout = useLayout();
  const { summary, groups } = useMemo(() => vegaMaps(model, vegas, notional), [model, vegas, notional]);
  return (
    <>
      <p className={layout.text}>{summary}</p>
      {groups.map((maps) => (
        <QuoteCharts key={maps[0].title} maps={maps} />
      ))}
    </>
  );
}
