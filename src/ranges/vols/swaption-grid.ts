import { find, says } from "../facts/fact";
import { described, openLedger, withRole } from "../facts/fields";
import type { Findings, Ledger } from "../facts/ledger";
import { afterToday, type Time, timeReader } from "../facts/times";
import type { MarketOptions } from "../market-options";
import type { Grid } from "../shape/grid";
import { countsRows, holds, lookLikeTimes } from "../shape/table";
import { type Entry, refuse } from "../sheet";
import { type QuoteTable, quoteTableOf } from "./cells";
import { roleOf } from "./columns";
import { areTenorsDown, type Axes, findAxes } from "./grid-axes";
import { otherTimesCheck, swaptionTerms } from "./swaption-list";

export interface GridTable extends QuoteTable {
  ledger: Ledger;
  expiries: number;
  tenors: number;
}

export function readSwaptionGrid(
  name: string,
  grid: Grid,
  isBlock: boolean,
  findings: Findings,
  options: MarketOptions,
): GridTable {
  const { ledger, fields } = openLedger(name, described(grid, roleOf), ({ role }) => role === "strike", findings);
  const caps = !says(ledger.titles, "product", "option", "swap") && find(ledger.titles, "product", "cap", "flat");
  if (caps)
    throw refuse(caps.entry, "Give the vols of caps as the argument caps, or title these as those of swaptions.");
  const axes = findAxes(grid, ledger);
  // A lone name in the corner that holds a unit of time may be about either side, so it is held to its own.
  const timesOf = (entries: Entry[], name: Axes["down"], noun: "expiry" | "tenor"): Time[] =>
    entries.map(afterToday(timeReader({ entries, facts: name?.facts ?? [] }, ledger, options, noun)));
  const isTurned = axes.down?.axis === "tenor" || axes.across?.axis === "expiry";
  const down = timesOf(grid.down, axes.down, isTurned ? "tenor" : "expiry");
  const across = timesOf(grid.across, axes.across, isTurned ? "expiry" : "tenor");
  const yearsIn = (times: Time[]): number[] => times.map(({ years }) => years);
  const tenorsDown = areTenorsDown(axes, yearsIn(down), yearsIn(across), ledger);
  const dated = (tenorsDown ? grid.down : grid.across).find(({ kind }) => kind === "date");
  if (dated) throw refuse(dated, "A tenor is a length, not a date. Give years, or a label such as 10Y.");

  const others = fields.filter(
    (field) => !countsRows(field) && !(holds(field, "number") && !field.role && lookLikeTimes(field.entries)),
  );
  const check = otherTimesCheck(others, ledger, options);
  down.forEach(({ years }, i) => check(i, years, years));
  const groups = grid.across.map((_, j) => ({
    vol: { headings: [], entries: grid.body.map((row) => row[j]), facts: [] },
    facts: [],
  }));
  const table = quoteTableOf(
    {
      keys: [{ entries: grid.down }],
      others: others.filter((field) => !says(field.facts, "time")),
      groups,
      weight: withRole(others, "weight")[0],
      isBlock,
    },
    (i, j) => (tenorsDown ? swaptionTerms(across[j], down[i].years) : swaptionTerms(down[i], across[j].years)),
    ledger,
    options,
  );
  const [expiries, tenors] = tenorsDown ? [across.length, down.length] : [down.length, across.length];
  return { ...table, ledger, expiries, tenors };
}
