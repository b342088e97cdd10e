import { InputError } from "../../errors";
import { type Quoting, UNITS_PER_DECIMAL } from "../../market/quotes";
import { DAYS_PER_YEAR } from "../../market/dates";
import { type Fact, factsOn, find, isAbout, says, type StatedAmount } from "../facts/fact";
import type { Field } from "../facts/fields";
import { againstOption, type Ledger } from "../facts/ledger";
import { factsIn } from "../facts/parse";
import type { MarketOptions } from "../market-options";
import { type Entry, refuse } from "../sheet";
import { percent, toDecimal } from "../text";

/** What headings and titles say of how vols are quoted, held against the options. */
export function statedQuoting(facts: readonly Fact[], ledger: Ledger, options: MarketOptions): Partial<Quoting> {
  checkSubject(facts, ledger);
  const [typeOption, unitOption] = [options["vol type"], options["vol unit"]];
  const type = ledger.agreed(facts, "volType", { chosen: typeOption });
  if (type && typeOption && type.value !== typeOption)
    throw againstOption(type, `${type.value} vols`, "vol type", typeOption, type.value);

  const isOfVols = (fact: Fact): boolean =>
    !isAbout(fact, "strike", "offset") &&
    (facts.includes(fact) ||
      !isAbout(fact, "shift", "price", "change", "other") ||
      says(factsIn([fact.entry]), "volType"));
  const unit = ledger.agreed(facts, "unit", { test: isOfVols, chosen: unitOption });
  const isDaily = ledger.take(facts, "frequency", ({ value }) => value === DAYS_PER_YEAR).length > 0;
  ledger.take([...facts, ...ledger.titles], "frequency", ({ value }) => value === 1);
  ledger.take([...facts, ...ledger.titles], "money", (fact) => fact.value === "absolute" && !isAbout(fact, "strike"));
  const headed = isDaily && (unit?.value ?? unitOption) === "bp" ? "bp a day" : unit?.value;
  // A cell that shows 20% under "Vol (%)" holds 0.2, and "bp" may leave out "a day".
  const isOverruled = unitOption === "decimal" || (unitOption === "bp a day" && headed === "bp");
  if (unit && headed && unitOption && headed !== unitOption && !isOverruled)
    throw againstOption(unit, `vols in ${headed}`, "vol unit", unitOption, headed);
  const stated = { volType: type?.value ?? typeOption, unit: isOverruled ? unitOption : (headed ?? unitOption) };
  // Only a normal vol is quoted by the day.
  stated.volType ??= stated.unit === "bp a day" ? "normal" : undefined;
  return {
    ...stated,
    quoteShift: statedShift([...facts, ...ledger.titles], stated.volType === "normal", ledger, options),
  };
}

/** Refuses a table that says it holds something else. */
function checkSubject(facts: readonly Fact[], ledger: Ledger): void {
  const all = [...facts, ...ledger.titles];
  const saysVol = (some: readonly Fact[]): boolean => says(some, "quantity", "vol") || says(some, "volType");
  const isOption = says(all, "product", "option", "cap", "caplet", "flat");
  const other =
    find(all, "product", "spread option") ??
    find(all, "quantity", "change", "price", "correlation", "discount", "weight") ??
    factsOn(all, "quantity").find(
      ({ value, text }) => value === "other" && !/^(model|day|count|size|.* (lag|delay))/.test(text),
    ) ??
    (isOption || says(all, "quantity", "offset")
      ? undefined
      : (find(all, "quantity", "rate") ?? find(all, "rateKind", "forward", "forward swap"))) ??
    factsOn(ledger.titles, "quantity").find(
      ({ value, text }) => value === "strike" && !says(all, "amount") && (text === "strikes" || !says(all, "money")),
    );
  if (!other) return;
  const beside = all.filter(({ entry }) => entry === other.entry);
  const isOfVols = other.value === "spread option" || (other.value === "change" && saysVol(beside));
  if (isOfVols || !(saysVol(all) || (other.value === "strike" && says(facts, "money")))) {
    const remedy =
      other.value === "price" ? "Turn premiums into vols with SWAPTION_IMPLIED_VOL." : "Select the vols instead.";
    throw refuse(
      other.entry,
      `That says "${other.text}", and ${ledger.argument} must hold the vols of its own options. ${remedy} If these are such vols, title them so.`,
    );
  }
  if (other.value === "price" && !saysVol(beside) && !saysVol(facts)) {
    ledger.doubt(other.entry, `That says "${other.text}", but the numbers are read as vols. Clear it if they are.`);
  }
}

function statedShift(
  facts: readonly Fact[],
  isNormal: boolean,
  ledger: Ledger,
  options: MarketOptions,
): number | undefined {
  const mention = factsOn(facts, "quantity").find(({ value }) => value === "shift");
  if (!mention) return undefined;
  const isShift = (fact: Fact<"amount">): boolean =>
    isAbout(fact, "shift") ||
    (fact.entry === mention.entry &&
      !fact.value.isSigned &&
      !fact.value.isFromMoney &&
      !isAbout(fact, "strike", "offset"));
  const [amount] = ledger.take(facts, "amount", isShift);
  ledger.take(facts, "unit", (fact) => isAbout(fact, "shift"));
  if (isNormal) return undefined;
  const areShifted = factsOn(facts, "volType").some(({ text }) => /^(shifted|displaced|sln)/.test(text));
  const option = options["quote shift"];
  if (amount && areShifted && amount.value.unit && option === undefined) return toDecimal(amount.value);
  if (amount) checkShift(amount.value, amount.entry, option);
  else if (option === undefined && areShifted) {
    throw new InputError(
      `${ledger.argument} is headed as shifted vols. State their shift in the options, as in "quote shift=3%".`,
    );
  } else if (option === undefined) {
    ledger.doubt(
      mention.entry,
      `That mentions a shift, but the vols are read as unshifted. State theirs, as in "quote shift=3%" or "quote shift=0".`,
    );
  }
  return undefined;
}

/** The model takes one shift for all quotes, from the options. A column may repeat it. */
export function checkShiftColumn({ entries }: Field, options: MarketOptions): void {
  for (const entry of entries.filter(({ kind }) => kind === "number")) {
    checkShift(find(factsIn([entry]), "amount")!.value, entry, options["quote shift"]);
  }
}

/** A bare shift may be in any unit. */
function checkShift(amount: StatedAmount, entry: Entry, option = 0): void {
  const readings = amount.unit
    ? [toDecimal(amount)]
    : [1, UNITS_PER_DECIMAL.percent, UNITS_PER_DECIMAL.bp].map((scale) => amount.value / scale);
  if (readings.some((shift) => Math.abs(shift - option) < 1e-9)) return;
  const likely = percent(readings.find((shift) => shift < 0.2) ?? readings[0]);
  throw refuse(
    entry,
    `That is a shift, but the option quote shift is ${percent(option)}. Set it to the one shift of all the vols, as in "quote shift=${likely}".`,
    {
      label: `These look like Black vols shifted by ${likely}`,
      options: { "quote shift": likely },
    },
  );
}
