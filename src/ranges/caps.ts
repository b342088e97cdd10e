import { InputError } from "../errors";
import { capPeriod } from "../market/conventions";
import type { CapQuote } from "../market/quotes";
import { distinctTimes, timeLabel, wholePeriods } from "../market/time";
import type { Argument } from "./cells";
import { onOneDay } from "./facts/days";
import { type Fact, find, says } from "./facts/fact";
import { type Field, findList, linedUp, namedRoles, openLedger, withRole } from "./facts/fields";
import { againstOption, type Ledger } from "./facts/ledger";
import { afterToday, DATE_ROLL, mostExact, timeReader } from "./facts/times";
import { snapToMonths } from "./labels";
import type { MarketOptions } from "./market-options";
import { columnName, firstGroup, holds, isConstant } from "./shape/table";
import { withWordedLabels } from "./shape/worded-labels";
import { countOf, isData, refuse, toSheet } from "./sheet";
import { swapRateNear } from "./swaptions";
import { quoteTableOf, type Terms } from "./vols/cells";
import { findVolColumns, type Role, roleOf } from "./vols/columns";
import { type QuotedVols, quotedPart, readVols, type Setting, type TimedVol } from "./vols/values";

type CapType = NonNullable<MarketOptions["cap type"]>;

export interface CapsReading extends QuotedVols {
  type: CapType;
  /** The same vols as flat cap quotes; none if they are caplet vols. */
  caps: CapQuote[];
}

/** `assumed` is the type of a table whose headings name none. */
export function readCaps(
  argument: Argument,
  options: MarketOptions,
  assumed?: CapType,
  { curve, quoting, swaptions = [] }: Setting = {},
): CapsReading {
  const list = findList(withWordedLabels(toSheet("caps", argument)), roleOf, [
    namedRoles,
    linedUp("label", "date"),
    (fields) => fields.some(({ role, headings }) => (role === "maturity" || role === "expiry") && headings.length > 0),
    (fields) => fields.length === 2,
  ]);
  const { ledger, fields: all } = openLedger("caps", list, ({ role }) => role === "strike");
  const fields = onOneDay(all, 1, ledger, options);
  const times = timeColumn(fields, options);
  ledger.titles.push(...times.facts.filter(({ topic }) => !["time", "timeUnit", "unknown", "product"].includes(topic)));
  const others = fields.filter((field) => field !== times);
  const likely = options["cap type"] ?? (times.role === "expiry" || times.role === "start" ? "caplet" : "flat");
  const columns = findVolColumns(others, ledger, options, ({ facts }) => says(facts, "product", likely));
  const headings = columns.groups.flatMap(({ facts }) => facts);
  const { type, isGuess } = capTypeOf(times, headings, ledger, options, assumed);

  const period = options.period ?? (options.convention ? capPeriod(options.convention) : undefined);
  const { termsAt, used } = termsReader(type, times, others, period, ledger, options);
  const table = quoteTableOf(
    { keys: [times], others: others.filter((field) => !used.includes(field)), ...columns },
    termsAt,
    ledger,
    options,
  );
  const [index] = ledger.take([...headings, ...ledger.titles], "length", ({ value }) => value <= 1);
  if (index && period && !wholePeriods(index.value, period) !== !wholePeriods(period, index.value)) {
    ledger.note(
      `caps mentions ${timeLabel(index.value)} in row ${index.entry.row + 1}, but its caplets are read as ${timeLabel(period)} long. If that is their length, set "period=${timeLabel(index.value)}".`,
    );
  }
  ledger.close();
  const length = period ?? 0.25;
  const forwardOf = ({ expiry, tenor }: Terms): number | undefined =>
    curve &&
    swapRateNear(
      curve,
      type === "flat" && expiry > length
        ? { expiry: length, tenor: expiry - length }
        : { expiry, tenor: tenor || length },
    );
  const reading = readVols(table, ledger, options, quoting, forwardOf);
  if (reading.vols.length === 0)
    throw new InputError("caps has times but no vols. Select the vols too, or leave the argument out.");
  if (isGuess && !agreeAsCaplets(reading.vols, swaptions, period ?? 1))
    checkCapletSpacing(reading.vols, times, period, ledger);
  const caps = type === "flat" ? reading.vols.map((vol) => ({ maturity: vol.expiry, ...quotedPart(vol) })) : [];
  return { ...reading, type, caps };
}

function timeColumn(fields: Field<Role>[], options: MarketOptions): Field<Role> {
  const isFlat = options["cap type"] === "flat" || fields.some(({ facts }) => says(facts, "product", "flat"));
  const roles: Role[] = isFlat
    ? ["maturity", "end", "tenor", "expiry", "start"]
    : ["expiry", "start", "maturity", "end", "tenor"];
  const unnamed = withRole(fields, undefined);
  const isVarying = (field: Field): boolean => field.entries.length < 2 || !isConstant(field);
  const group = firstGroup(
    fields,
    ...roles.map((role) => (field: Field<Role>) => field.role === role && isVarying(field)),
    (field) => roles.includes(field.role as Role),
    (field) => !field.role && countOf(field.entries, "label", "date") > 0,
    (field) => field === unnamed[0],
  );
  const times = mostExact(group, options);
  if (times?.entries.length) return times;
  throw new InputError(
    `caps needs times beside vols. Head them "Expiry" and "Vol" for caplets, or "Maturity" and "Vol" for flat cap vols.`,
  );
}

/** The same numbers mean different things as caplet vols and as flat vols, so something must say which they are. */
function capTypeOf(
  times: Field<Role>,
  headings: Fact[],
  ledger: Ledger,
  options: MarketOptions,
  assumed?: CapType,
): { type: CapType; isGuess?: boolean } {
  const stated = options["cap type"];
  const headed = find(headings, "product", "flat", "caplet");
  if (stated && headed && !says(headings, "product", stated))
    throw againstOption(headed, `${headed.value} vols`, "cap type", stated, headed.value);
  if (stated) return { type: stated };

  const own = [...times.facts, ...headings];
  // A title may name both, for a table that has both.
  const said = headed ? own : [...own, ...ledger.titles];
  const isCaplets = says(said, "product", "caplet");
  const signs = {
    caplet: isCaplets || times.role === "expiry" || times.role === "start",
    flat:
      times.role === "maturity" ||
      times.role === "end" ||
      says(said, "product", "flat") ||
      (says(own, "product", "cap") && !isCaplets),
  };
  if (signs.caplet !== signs.flat)
    return { type: signs.caplet ? "caplet" : "flat", isGuess: signs.caplet && !isCaplets };
  if (!signs.caplet && (assumed || times.role === "tenor" || says(ledger.titles, "product", "cap")))
    return { type: assumed ?? "flat" };
  const type = isCaplets ? "caplet" : "flat";
  const remedies = {
    caplet: `"cap type=caplet" if each is one caplet's, by its expiry`,
    flat: `"cap type=flat" if each is a whole cap's`,
  };
  const found = signs.caplet
    ? `has ${columnName(times)} over ${isCaplets ? "caplet" : "flat"} vols`
    : "does not say what its vols are";
  throw new InputError(`caps ${found}. Set ${remedies[type]}, or ${remedies[isCaplets ? "flat" : "caplet"]}.`, {
    label: isCaplets ? "These look like caplet vols, by expiry" : "Read them as flat cap vols",
    options: { "cap type": type },
  });
}

/** A caplet's length may stand beside it, or its end. A cap starts with its first caplet. */
function termsReader(
  type: CapType,
  times: Field<Role>,
  others: Field<Role>[],
  period: number | undefined,
  ledger: Ledger,
  options: MarketOptions,
): { termsAt: (record: number) => Terms; used: Field<Role>[] } {
  const timeOf = afterToday(timeReader(times, ledger, options));
  const isReadable = (field: Field): boolean => !holds(field, "date") || options["valuation date"] !== undefined;
  const isByExpiry = times.role === "expiry" || times.role === "start";
  const roles: Role[] = type === "flat" ? ["start"] : isByExpiry ? ["tenor", "end", "maturity"] : [];
  const [beside] = roles.flatMap((role) => withRole(others, role)).filter(isReadable);
  const besideOf = beside && timeReader(beside, ledger, options, "aside");
  const termsAt = (i: number): Terms => {
    const { years, date } = timeOf(times.entries[i]);
    const entry = beside?.entries[i];
    const other = entry && isData(entry) ? besideOf(entry).years : 0;
    if (type === "flat") {
      if (other > (period ?? 0.5) + DATE_ROLL) {
        throw refuse(
          entry,
          "That cap starts later, and a flat vol must be of a cap that starts today. Give such caps, or the vols of their caplets.",
        );
      }
      const maturity = snapToMonths(years, DATE_ROLL + years / 1000);
      return { expiry: maturity, tenor: 0, label: `${timeLabel(maturity)} cap` };
    }
    const isEnd = other > years && (beside.role !== "tenor" || entry.kind === "date");
    const tenor = isEnd ? snapToMonths(other - years, DATE_ROLL) : beside?.role === "tenor" ? snapToMonths(other) : 0;
    return { expiry: years, date, tenor, label: `${timeLabel(years)} caplet` };
  };
  return { termsAt, used: beside ? [beside] : [] };
}

/** A swaption on one period is a caplet, so vols that match several such swaptions are no flat vols. */
function agreeAsCaplets(vols: TimedVol[], swaptions: TimedVol[], period: number): boolean {
  const onePeriod = swaptions.filter(({ tenor }) => wholePeriods(tenor, period) === 1);
  const ratios = vols.flatMap(({ expiry, vol }) =>
    onePeriod.filter((twin) => Math.abs(twin.expiry - expiry) < DATE_ROLL).map((twin) => vol / twin.vol),
  );
  return ratios.length >= 3 && ratios.every((ratio) => Math.abs(ratio - 1) < 0.01);
}

/** Screens head flat vols "Expiry" too. Caplets come every period, and caps at 1Y, 2Y, 5Y and so on. */
function checkCapletSpacing(vols: Terms[], times: Field, period: number | undefined, ledger: Ledger): void {
  const expiries = distinctTimes(vols.map(({ expiry }) => expiry));
  const steps = expiries.slice(1).map((expiry, i) => snapToMonths(expiry - expiries[i], DATE_ROLL));
  const isSparse =
    steps.filter((step) => step > (period ?? Math.min(1, ...steps)) + DATE_ROLL).length >= Math.min(2, steps.length);
  if (expiries.length < 3 || !isSparse || vols.some(({ tenor }) => tenor > 0)) return;
  ledger.doubt(
    times.headings[0],
    `So these are read as caplet vols, but their times are spaced as those of caps are. Set "cap type=flat" for flat cap vols, or confirm "cap type=caplet".`,
    "implausible",
    { label: "These look like flat cap vols", options: { "cap type": "flat" } },
  );
}
