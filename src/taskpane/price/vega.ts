import { quoteCells } from "../../formulas/model-table";
import { allFits } from "../../lmm/fit";
import type { Model } from "../../lmm/model";
import { requireVega } from "../../lmm/risk/vega";
import { type Instrument, nameOf, type QuoteMap, quoteMaps } from "../diagnostics/quote-maps";
import { columnOf } from "../diagnostics/results";
import { type InModel, PRODUCTS } from "./products";
import { argumentsOf, money } from "./ticket";
import type { Trade } from "./trade";

export interface VegaMaps {
  summary: string;
  /** Each group has a scale of its own. */
  groups: QuoteMap[][];
}

export interface Vegas {
  /** The move in a swaption's or a cap's vol that its vega is for. */
  volMove: string;
  /** Per unit of notional. */
  vegas: { quote: Instrument; vega: number }[];
}

/** Pairs each row of a vega table with its quote. Rows that share a label are in the order of the quotes. */
export async function vegasOf(trade: Omit<Trade, "notional">, inModel: InModel, model: Model): Promise<Vegas> {
  requireVega(model);
  const result = await inModel(PRODUCTS[trade.product].functions[1], ...argumentsOf(trade));
  const { calibration, quoting } = model;
  const quotes = allFits(calibration!).flatMap(({ quote }) => ("tenor" in quote && quote.capMaturity ? [] : quote));
  const left: Instrument[] = [...quotes, ...calibration!.caps];
  const figures = columnOf(result, "Vega");
  const vegas = columnOf(result, "Quote").flatMap((label, row) => {
    if (label === "") return [];
    const index = left.findIndex((quote) => quoteCells(quote)[0] === label);
    // A Bermudan's table has the reason in the place of vegas that could not be found.
    if (index < 0) throw new Error(String(label));
    return { quote: left.splice(index, 1)[0], vega: Number(figures[row]) };
  });
  return { volMove: quoting.volType === "normal" ? "1 bp" : "1 vol point", vegas };
}

export function vegaMaps(model: Model, { volMove, vegas }: Vegas, notional: number): VegaMaps {
  const kindOf = (quote: Instrument): string => ("long" in quote ? quote.kind : "vol");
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
