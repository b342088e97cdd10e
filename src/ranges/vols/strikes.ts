import type { VolUnit } from "../../market/quotes";
import { AT_THE_MONEY, type Strike } from "../../market/strike";
import { type Fact, factsOn, find, isAbout, says, type StatedAmount } from "../facts/fact";
import { disagreement, type Ledger } from "../facts/ledger";
import { factsIn } from "../facts/parse";
import { type Entry, isEmpty, refuse } from "../sheet";
import { show, toDecimal } from "../text";

/** A strike as its cell has it. What it means may depend on all the others. */
export interface WrittenStrike extends StatedAmount {
  entry: Entry;
}

/** No strike, and no distance from the money, is quoted past these. */
const [GREATEST_STRIKE, GREATEST_OFFSET] = [0.3, 0.1];
/** As bare numbers, strikes under the first are decimals, and those that reach the second are bp. */
const [LARGEST_DECIMAL, SMALLEST_BP] = [0.2, 20];
/** Strikes that stay under this, and that nothing names, may be offsets with their signs left off. */
const LARGEST_UNSIGNED_OFFSET = 0.02;

/** The numbers that stand for strikes. Over a column or a block of its own, a bare number does too. */
function strikeAmounts(facts: readonly Fact[], mayBeBare: boolean): Fact<"amount">[] {
  const hasShift = says(facts, "quantity", "shift");
  return factsOn(facts, "amount").filter((fact) => {
    const { value, about, entry } = fact;
    if (value.isFromMoney || isAbout(fact, "strike", "offset")) return true;
    const isOver = facts.some((other) => other.value === "over" && other.entry === entry);
    if (about && !isAbout(fact, "vol") && !(isAbout(fact, "spread") && (isOver || value.isSigned))) return false;
    if (value.isSigned) return true;
    return entry.kind === "word"
      ? value.unit !== undefined && !hasShift
      : mayBeBare || (value.unit !== undefined && !hasShift);
  });
}

/** The strike that a heading or a cell gives, if any. */
export function strikeIn(facts: readonly Fact[], mayBeBare: boolean): WrittenStrike | undefined {
  const [amount] = strikeAmounts(facts, mayBeBare);
  if (amount) return { ...amount.value, entry: amount.entry };
  const atm = find(facts, "money", "at");
  return atm && { value: 0, isFromMoney: true, entry: atm.entry };
}

/** As `strikeIn`, for words that must give one strike at most. */
export function takeStrike(facts: readonly Fact[], ledger: Ledger, mayBeBare: boolean): WrittenStrike | undefined {
  const [first, ...more] = ledger.take(strikeAmounts(facts, mayBeBare), "amount");
  const other = more.find(({ value }) => value.value !== first.value.value);
  if (other) throw disagreement(first, other);
  ledger.take(facts, "money", ({ value }) => value === "at");
  return strikeIn(facts, mayBeBare);
}

/** The strike of a whole table. Next to other words, as in "Mean reversion 3%", a number may be about those. */
export function takeTitleStrike(ledger: Ledger): WrittenStrike | undefined {
  const { titles } = ledger;
  const isOther = (fact: Fact | undefined, { entry }: Fact): boolean =>
    fact?.entry === entry && (fact.topic === "unknown" || fact.topic === "rateKind");
  const unclear = strikeAmounts(titles, false).filter((fact) => {
    const i = titles.indexOf(fact);
    const isNamed = fact.value.isFromMoney || isAbout(fact, "strike", "offset", "spread");
    return !isNamed && [titles[i - 1], titles[i + 1], titles[i + 2]].some((other) => isOther(other, fact));
  });
  const likely = unclear.find(
    ({ value }) => value.isSigned || (value.unit === "percent" && toDecimal(value) <= GREATEST_STRIKE),
  );
  if (likely) {
    throw refuse(
      likely.entry,
      `It is not clear whether ${show(likely.text)} is the strike of these vols. If not, clear it. If so, write it as in "Strike 3%" or "ATM+50".`,
    );
  }
  return takeStrike(
    titles.filter((fact) => !unclear.some((other) => other === fact)),
    ledger,
    false,
  );
}

/** A cell of a column of strikes. A blank one is at the money. */
export function strikeAt(entry: Entry): WrittenStrike {
  if (typeof entry.cell === "number") return { value: entry.cell, isSigned: entry.cell < 0, entry };
  if (isEmpty(entry.cell)) return { value: 0, isFromMoney: true, entry };
  const facts = factsIn([entry]);
  const strike = says(facts, "unknown") ? undefined : strikeIn(facts, true);
  if (strike) return strike;
  throw refuse(entry, "Give a strike such as 3%, an offset such as ATM+50, or ATM.");
}

/** What the words of a table say of its strikes. */
export function takeStrikeFacts(facts: readonly Fact[], ledger: Ledger): Fact[] {
  return [
    ...factsOn(facts, "quantity").filter(({ value }) => value === "strike" || value === "offset"),
    ...ledger.take(
      facts,
      "money",
      (fact) => fact.value === "relative" || (fact.value === "absolute" && isAbout(fact, "strike")),
    ),
    ...ledger.take(facts, "unit", (fact) => isAbout(fact, "strike", "offset")),
  ];
}

/** Decides for all the strikes of a table together whether they are rates or offsets, and in what unit. */
export function strikeReader(
  written: WrittenStrike[],
  said: readonly Fact[],
  isCube: boolean,
): (strike: WrittenStrike) => Strike {
  const plain = written.filter(({ isFromMoney, value }) => !isFromMoney && value !== 0);
  const unit = unitOf(plain, said);
  const rateOf = (strike: WrittenStrike): number => toDecimal(strike, strike.isFromMoney ? "bp" : unit);
  const zero = isCube ? written.find(({ value, isFromMoney }) => value === 0 && !isFromMoney) : undefined;
  const areOffsets = plain.length === 0 || decideOffsets(plain, zero, said, unit, rateOf);
  return (strike) => {
    const [rate, isOffset] = [rateOf(strike), areOffsets || strike.isFromMoney];
    if (rate === 0 && (isOffset || !isCube)) return AT_THE_MONEY;
    if (strike.isFromMoney && !strike.unit && Math.abs(strike.value) < 1)
      throw refuse(strike.entry, "State the unit of that offset, as in ATM+50bp or ATM+0.5%.");
    if (Math.abs(rate) <= (isOffset ? GREATEST_OFFSET : GREATEST_STRIKE)) return isOffset ? { offset: rate } : rate;
    throw refuse(
      strike.entry,
      `That is too large for ${isOffset ? "an offset" : "a strike"}. Give rates under "Strike (%)", or distances from the money under "Offset (bp)".`,
    );
  };
}

function unitOf(plain: WrittenStrike[], said: readonly Fact[]): VolUnit {
  const [stated, ...more] = factsOn(said, "unit");
  const other = more.find(({ value }) => value !== stated.value);
  if (other) throw disagreement(stated, other);
  const bare = plain.filter(({ unit }) => !unit);
  if (bare.length === 0) return "decimal";
  const largest = bare.reduce((most, strike) => (Math.abs(strike.value) > Math.abs(most.value) ? strike : most));
  const size = Math.abs(largest.value);
  const noun = says(said, "quantity", "offset") ? "Offset" : "Strike";
  if (stated && stated.value !== "decimal" && size < (stated.value === "bp" ? 1 : GREATEST_OFFSET)) {
    throw refuse(
      largest.entry,
      `That is tiny in ${stated.value}. If the cells hold decimals, as those formatted as percentages do, head them "${noun} (decimal)".`,
    );
  }
  if (stated) return stated.value;
  if (size < LARGEST_DECIMAL) return "decimal";
  if (size >= SMALLEST_BP) return "bp";
  if (noun === "Strike") return "percent";
  throw refuse(largest.entry, `That offset has no unit. Head the offsets "Offset (%)" or "Offset (bp)".`);
}

function decideOffsets(
  plain: WrittenStrike[],
  zero: WrittenStrike | undefined,
  said: readonly Fact[],
  unit: VolUnit,
  rateOf: (strike: WrittenStrike) => number,
): boolean {
  const [absolute, relative] = [
    find(said, "money", "absolute"),
    find(said, "quantity", "offset") ?? find(said, "money", "relative"),
  ];
  if (absolute && relative) throw disagreement(absolute, relative);
  const straddles = zero ?? plain.find(({ value }) => value < 0);
  // Moneyness with no sign is a ratio to the forward.
  const isRatio = relative?.text === "moneyness" && !plain.some(({ isSigned }) => isSigned);
  if (absolute || (relative && !isRatio)) return !absolute;
  const inBp = plain.every((strike) => (strike.unit ?? unit) === "bp");
  if (plain.some(({ isSigned, value }) => isSigned && value > 0) || (inBp && straddles)) return true;
  const isNamed = says(said, "quantity", "strike") || plain[0].entry.argument === "caps";
  const mayBeOffsets =
    inBp || straddles || isRatio || (!isNamed && plain.every((strike) => rateOf(strike) <= LARGEST_UNSIGNED_OFFSET));
  if (!mayBeOffsets) return false;
  throw refuse(
    (straddles ?? plain[0]).entry,
    `That strike could be a rate or an offset from the money. Head or title the strikes "Offset" or "Absolute strike", or write them as in ATM+50.`,
  );
}
