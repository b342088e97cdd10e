import { Field, Input, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { PRODUCTS } from "../price/products";
import { newTrade } from "../price/ticket";
import { PRODUCT_NAMES, type Trade } from "../price/trade";
import { useLayout } from "./layout";
import { Switch } from "./switch";

const useStyles = makeStyles({
  row: { display: "grid", gridAutoFlow: "column", gridAutoColumns: "minmax(0, 1fr)", columnGap: "8px" },
  input: { minWidth: 0, "& input": { width: 0 } },
});

export function TradeForm({ trade, onChange }: { trade: Trade; onChange(trade: Trade): void }): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { fields, types } = PRODUCTS[trade.product];
  const box = (label: string, value: string, change: (text: string) => Partial<Trade>, hint?: string): ReactElement => (
    <Field key={label} size="small" label={label} hint={hint}>
      <Input
        className={styles.input}
        size="medium"
        value={value}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => onChange({ ...trade, ...change(data.value) })}
      />
    </Field>
  );

  return (
    <div className={layout.tight}>
      <Switch
        label="Product"
        choices={PRODUCT_NAMES}
        value={trade.product}
        onChange={(product) => onChange(newTrade(product, trade.notional))}
      />
      <div className={styles.row}>
        {fields.map(({ label }, i) =>
          box(label, trade.terms[i], (text) => ({ terms: trade.terms.map((term, j) => (j === i ? text : term)) })),
        )}
      </div>
      <div className={styles.row}>
        {box("Strike", trade.strike, (strike) => ({ strike }), "4.5%, ATM or ATM+50")}
        {box("Notional", trade.notional, (notional) => ({ notional }), "Negative if sold")}
      </div>
      <Switch label="Type" choices={types} value={trade.type} onChange={(type) => onChange({ ...trade, type })} />
    </div>
  );
}
