import { allFits } from "../../lmm/fit";
import type { Model } from "../../lmm/model";
import { quoteLabel } from "../../market/quotes";
import type { Result, Table } from "../../ranges/cells";
import { type Instrument, nameOf, type QuoteMap, quoteMaps } from "../diagnostics/quote-maps";
import { columnOf } from "../diagnostics/results";
import { money } from "./ticket";

export interface VegaMaps {
  summary: string;
  /** Each group has a scale of its own. */
  groups: QuoteMap[][];
}

/** Pairs each row of a vega table with its quote. Rows that share a label are in the order of the quotes. */
function vegasIn({ calibration }: Model, result: Result): { quote: Instrument; vega: number }[] {
  const quotes = allFits(calibration!).flatMap(({ quote }) => ("tenor" in quote && quote.capMaturity ? [] : quote));
  const left: Instrument[] = [...quotes, ...calibration!.caps];
  const vegas = columnOf(result, "Vega");
  return columnOf(result, "Quote").flatMap((label, row) => {
    if (label === "") return [];
    const index = left.findIndex(
      (quote) => nameOf(quote) === label || ("kind" in quote && quoteLabel(quote) === label),
    );
    if (index < 0) throw new Error(`The vega to ${label} has no quote in the model.`);
    return { quote: left.splice(index, 1)[0], vega: Number(vegas[row]) };
  });
}

export function vegaMaps(model: Model, result: Result, notional: number): VegaMaps {
  const vegas = vegasIn(model, result);
  const kindOf = (quote: Instrument): string => ("long" in quote ? quote.kind : "vol");
  const volMove = String((result as Table)[0].find((cell) => String(cell).startsWith("Vega"))).replace(
    "Vega per ",
    "1 ",
  );
  const moves = { vol: volMove, spread: "1 bp", correlation: "0.01" };
  const groups = Object.entries(moves).map(([kind, move]) => {
    const cells = vegas
      .filter(({ quote }) => kindOf(quote) === kind)
      .map(({ quote, vega }) => ({
        quote,
        value: vega * notional,
        reading: [nameOf(quote), `Vega: ${money(vega, notional, model)} for ${move}`],
      }));
    return quoteMaps(cells, { measure: `Change in premium for ${move}`, leastReach: 0 });
  });
  const total = vegas.reduce((sum, { quote, vega }) => sum + (kindOf(quote) === "vol" ? vega : 0), 0);
  const most = vegas.reduce((a, b) => (Math.abs(b.vega) > Math.abs(a.vega) ? b : a));
  return {
    summary:
      `${money(total, notional, model)} if every swaption and cap vol rises by ${volMove}. ` +
      `The largest is ${money(most.vega, notional, model)}, to ${nameOf(most.quote)}.`,
    groups: groups.filter((maps) => maps.length),
  };
}
