import { InputError, type Suggestion } from "../../errors";
import { type Warning, warning, type WarningKind } from "../../warning";
import { type Entry, placeOf, refuse } from "../sheet";
import { listed, show } from "../text";
import { type Fact, factsOn, find, type Meanings, says, type Topic } from "./fact";
import { factsIn } from "./parse";

/** What a reader has to say besides its result. */
export interface Findings {
  warnings: Warning[];
  /** The warnings that could mean a wrong number, as refusals. */
  doubts: InputError[];
  /** The one currency that the table names, if any. */
  currency?: string;
}

/** These name a table or a column. A reader answers for them when it decides what each is. */
const NAMES: Topic[] = ["quantity", "time", "rateKind", "product", "side", "often", "direction", "currency"];

/** Keeps account of what a table says, so that nothing is dropped: a reader takes the facts that it acts on. */
export class Ledger {
  /** What is said of the whole table. */
  readonly titles: Fact[];
  /** Whether any time was read from a date, and so rests on the valuation date. */
  restsOnToday = false;
  private readonly headings: Fact[] = [];
  private readonly taken = new Set<Fact>();
  private readonly unused: string[] = [];

  constructor(
    readonly argument: string,
    notes: Entry[][] = [],
    readonly findings: Findings = { warnings: [], doubts: [] },
  ) {
    // "Days" in a title is only a word, unless it is about a time.
    this.titles = notes
      .flatMap((line) => factsIn(line.filter(({ cell }, j) => cell !== 0 || asksForNumber(line[j - 1]))))
      .filter(({ topic, about, text }) => topic !== "timeUnit" || about?.topic === "time" || text.startsWith("in"));
  }

  /** The facts of a column that is used must be accounted for. */
  enter(facts: readonly Fact[]): void {
    this.headings.push(...facts);
  }

  take<About extends Topic>(
    facts: readonly Fact[],
    topic: About,
    test?: (fact: Fact<About>) => boolean,
  ): Fact<About>[] {
    const found = factsOn(facts, topic).filter((fact) => !test || test(fact));
    for (const fact of found) this.taken.add(fact);
    return found;
  }

  /**
   * The one value of a topic, from a heading and else from the titles. Titles that name several may be about several
   * columns, so they need only include it. Two that disagree are refused. `chosen` settles a choice among titles.
   */
  agreed<About extends Topic>(
    heading: readonly Fact[],
    topic: About,
    { test, chosen }: { test?: (fact: Fact<About>) => boolean; chosen?: Meanings[About] } = {},
  ): Fact<About> | undefined {
    const [own, titled] = [heading, this.titles].map((facts) => this.take(facts, topic, test));
    const first = own[0] ?? titled.find(({ value }) => value === chosen) ?? titled[0];
    if (!first) return undefined;
    const differs = ({ value }: Fact): boolean => value !== first.value;
    const isSettled = own.length > 0 ? !titled.every(differs) : first.value === chosen;
    const other = own.find(differs) ?? (isSettled ? undefined : titled.find(differs));
    if (other) throw disagreement(first, other);
    return first;
  }

  /** Refuses words that promise a frequency, where none was found. In a title a mere "compounded" promises nothing. */
  needFrequency(heading: readonly Fact[], kind: Meanings["often"]): void {
    const cue = find([...heading, ...this.titles.filter(({ text }) => /ing$|^freq/.test(text))], "often", kind);
    if (!cue) return;
    throw refuse(
      cue.entry,
      `It is not clear how often the rates are ${kind}. Say so in their heading: ${kind === "paid" ? "" : "continuous, "}annual, semi-annual or quarterly.`,
    );
  }

  /** Something that was set aside or assumed, and that changes no number unless the assumption is wrong. */
  note(text: string, kind: WarningKind = "input", quotes: string[] = []): void {
    if (!this.findings.warnings.some((known) => known.text === text))
      this.findings.warnings.push(warning(kind, text, quotes));
  }

  /** A reading that may well be wrong. */
  doubt(entry: Entry, text: string, kind: WarningKind = "input", suggestion?: Suggestion): void {
    const error = refuse(entry, text, suggestion);
    this.findings.doubts.push(error);
    this.note(error.message, kind);
  }

  passOver(...names: string[]): void {
    this.unused.push(...names);
  }

  /** Refuses a fact that nothing took if it could change a number, and warns of the rest. */
  close(): Findings {
    const unknown = factsOn(this.headings, "unknown").map(({ text }) => show(text));
    for (const fact of new Set([...this.titles, ...this.headings])) {
      if (this.taken.has(fact) || NAMES.includes(fact.topic) || fact.topic === "unknown") continue;
      if (fact.topic === "foreign") {
        throw refuse(
          fact.entry,
          `That says ${fact.value as string}, which ${this.argument} can't hold. Select another table, or clear that cell if it is wrong.`,
        );
      }
      if (couldChangeNumbers(fact)) {
        throw refuse(
          fact.entry,
          `It is not clear what ${show(fact.text)} applies to. Put it in the heading of its own column, or clear it.`,
        );
      }
      this.passOver(
        fact.entry.kind === "word" ? `${show(fact.text)} in row ${fact.entry.row + 1}` : show(fact.entry.cell),
      );
    }
    if (this.unused.length > 0) this.note(`Not used from ${this.argument}: ${listed([...new Set(this.unused)])}.`);
    if (unknown.length > 0)
      this.note(`Not understood in the headings of ${this.argument}: ${listed([...new Set(unknown)])}.`);
    return this.findings;
  }
}

/** A 0 among titles is desktop Excel's blank, unless it follows such a word as "Offset". */
function asksForNumber(entry?: Entry): boolean {
  const facts = entry ? factsIn([entry]) : [];
  return says(facts, "quantity", "strike", "offset", "shift") && !says(facts, "amount") && !says(facts, "money", "at");
}

function couldChangeNumbers({ topic, value, about }: Fact): boolean {
  if (topic === "timeUnit") return about?.topic === "time";
  if (topic === "amount") return Boolean((value as Meanings["amount"]).isSigned && (value as Meanings["amount"]).unit);
  return topic === "unit" && !about;
}

export function disagreement(first: Fact, second: Fact, remedy = "Keep the one that is true."): InputError {
  const other = first.entry === second.entry ? "also" : `${placeOf(second.entry)} says`;
  return refuse(first.entry, `That says ${show(first.text)}, but ${other} ${show(second.text)}. ${remedy}`);
}

/** A heading that contradicts an option. The pane offers to follow the heading. */
export function againstOption(fact: Fact, said: string, name: string, value: string, instead: string): InputError {
  return refuse(
    fact.entry,
    `That says ${said}, but the option ${name} is ${value}. Set "${name}=${instead}", or correct the cell.`,
    {
      label: `Follow the heading: ${said}`,
      options: { [name]: instead },
    },
  );
}
