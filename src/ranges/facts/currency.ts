import { type Warning, warning } from "../../warning";
import type { MarketOptions } from "../market-options";
import { refuse } from "../sheet";
import { type Fact, factsOn } from "./fact";
import type { Findings, Ledger } from "./ledger";

/** "EUR, under USD collateral" names two, and so says nothing certain. */
function soleCurrency(facts: readonly Fact[]): Fact<"currency"> | undefined {
  const named = factsOn(facts, "currency");
  return named.every(({ value }) => value === named[0].value) ? named[0] : undefined;
}

/** Holds a table's currency against the convention's, and keeps it in the findings. */
export function checkCurrency(headings: readonly Fact[], ledger: Ledger, { convention }: MarketOptions): void {
  const said = soleCurrency(headings) ?? soleCurrency([...headings, ...ledger.titles]);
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
