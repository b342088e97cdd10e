import { type Warning, warning } from "../../warning";
import type { MarketOptions } from "../market-options";
import { refuse } from "../sheet";
import { type Fact, factsOn, unanimous } from "./fact";
import type { Findings, Ledger } from "./ledger";

/** Holds a table's currency against the convention's, and keeps it in the findings. */
export function checkCurrency(headings: readonly Fact[], ledger: Ledger, { convention }: MarketOptions): void {
  const own = factsOn(headings, "currency");
  // "EUR, under USD collateral" names two, and so says nothing certain.
  const said = unanimous(own.length > 0 ? own : factsOn(ledger.titles, "currency"));
  if (!said) return;
  ledger.findings.currency = said.value;
  if (!convention || convention.startsWith(said.value)) return;
  throw refuse(
    said.entry,
    `That says ${said.value}, but the option convention is ${convention}. Choose the convention of these quotes, or correct the cell.`,
  );
}

/** Of ranges that name another currency than the first does. A copied sheet often keeps its title, so this only warns. */
export function currencyWarnings(readings: Record<string, Pick<Findings, "currency"> | undefined>): Warning[] {
  const named = Object.entries(readings).flatMap(([name, reading]) =>
    reading?.currency ? { name, currency: reading.currency } : [],
  );
  return named
    .filter(({ currency }) => currency !== named[0].currency)
    .map(({ name, currency }) =>
      warning(
        "implausible",
        `${name} says ${currency}, but ${named[0].name} says ${named[0].currency}. Select the ranges of one market, or correct the title.`,
      ),
    );
}
