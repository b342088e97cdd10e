import { InputError } from "../errors";
import type { CapQuote, Quoting } from "../market/quotes";
import { timeLabel } from "../market/time";
import type { Argument } from "./cells";
import { snapToMonths } from "./labels";
import { type Column, columnName, findList, type List } from "./list";
import { type QuotedVols, quotedPart, readVols } from "./quoted-vols";
import type { MarketOptions } from "./market-options";
import { countOf, toSheet } from "./sheet";
import { bestTimeColumn, DATE_ROLL, positiveTimeReader } from "./times";
import { QUOTE_ROLES, quoteListScore, quoteTableOf, type Role } from "./vol-columns";

type CapType = NonNullable<MarketOptions["cap type"]>;

export interface CapsReading extends QuotedVols {
  type: CapType;
  /** The same vols as flat cap quotes; none if they are caplet vols. */
  caps: CapQuote[];
}

/** `assumed` is the type of a table whose headings name none, and `like` the quoting of the swaptions beside it. */
export function readCaps(argument: Argument, options: MarketOptions, assumed?: CapType, like?: Quoting): CapsReading {
  const list = findList(toSheet("caps", argument), QUOTE_ROLES, score);
  const times = timeColumn(list, options);
  const type = options["cap type"] ?? capTypeOf(list, times, assumed);
  const timeOf = positiveTimeReader(times, options);
  const lengths =
    type === "caplet" && times.role === "expiry" ? list.columns.find(({ role }) => role === "tenor") : undefined;
  const lengthOf = lengths && positiveTimeReader(lengths, options);
  const timesAt = (i: number): { expiry: number; tenor: number; label: string } => {
    const entry = times.entries[i];
    const expiry = type === "flat" ? snapToMonths(timeOf(entry), DATE_ROLL) : timeOf(entry);
    const tenor = lengthOf ? snapToMonths(lengthOf(lengths.entries[i])) : 0;
    return { expiry, tenor, label: `${timeLabel(expiry)} ${type === "flat" ? "cap" : "caplet"}` };
  };
  const reading = readVols(
    quoteTableOf("caps", list, lengths ? [times, lengths] : [times], timesAt, options),
    options,
    like,
  );
  if (reading.vols.length === 0)
    throw new InputError("caps has times but no vols. Select the vols too, or leave the argument out.");
  const caps = type === "flat" ? reading.vols.map((vol) => ({ maturity: vol.expiry, ...quotedPart(vol) })) : [];
  return { ...reading, type, caps };
}

function score(list: List<Role>): number {
  const records = list.columns[0]?.entries.length ?? 0;
  return 2 * quoteListScore(list) + Number(list.columns.length === 2 && records > 0);
}

function timeColumn({ columns }: List<Role>, options: MarketOptions): Column<Role> {
  const roles = options["cap type"] === "flat" ? ["maturity", "tenor", "expiry"] : ["expiry", "maturity", "tenor"];
  const unnamed = columns.filter(({ role }) => !role);
  const groups = [
    ...roles.map((role) => columns.filter((column) => column.role === role)),
    unnamed.filter(({ entries }) => countOf(entries, "label", "date") > 0),
    unnamed.slice(0, 1),
  ];
  const times = bestTimeColumn(groups.find(({ length }) => length > 0) ?? [], options);
  if (times?.entries.length) return times;
  throw new InputError(
    `caps needs times beside vols. Head them "Expiry" and "Vol" for caplets, or "Maturity" and "Vol" for flat cap vols.`,
  );
}

/** The same numbers mean different things as caplet vols and as flat vols, so something must say which they are. */
function capTypeOf({ columns, title }: List<Role>, times: Column<Role>, assumed?: CapType): CapType {
  const headings = columns.map(({ words }) => words).join(" ");
  const signs = {
    caplet: times.role === "expiry" || /\b(caplets?|floorlets?|optionlets?)\b/.test(`${headings} ${title}`),
    flat: times.role === "maturity" || /\b(caps?|floors?)\b/.test(headings) || /\bflat\b/.test(`${headings} ${title}`),
  };
  if (signs.caplet !== signs.flat) return signs.caplet ? "caplet" : "flat";
  if (!signs.caplet && assumed) return assumed;
  if (!signs.caplet && (times.role === "tenor" || /\bcaps?\b/.test(title))) return "flat";
  const found = times.heading ? `is headed ${columnName(times)}, and` : "has no headings, so it";
  throw new InputError(
    `caps ${found} could hold caplet vols or flat cap vols. Head its times "Expiry" for caplets or "Maturity" for caps, ` +
      `or set "cap type=caplet" or "cap type=flat".`,
  );
}
