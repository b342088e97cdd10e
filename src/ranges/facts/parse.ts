import { parseDate } from "../dates";
import { parseLabel } from "../labels";
import type { Entry } from "../sheet";
import { parseAmount, plainText } from "../text";
import { type Fact, find, type Meanings, type StatedAmount, type Topic } from "./fact";
import { VOCABULARY } from "./vocabulary";

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const DATE = String.raw`\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d{8}|\d\d?(st|nd|rd|th)?[- ]?${MONTH},?[- ]?\d{2,4}|${MONTH}\.? \d\d?,? \d{4}`;
const NUMBER = String.raw`\d{1,4}([.,]\d+)?(\s?(%|bps?))?(?!\d)`;
const LABEL = String.raw`\d+(\.\d+)?[ -]?(y|yrs?|years?|m|mos?|mths?|months?|w|wks?|weeks?|d|days?)`;
const COUNTS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const COUNT = String.raw`(\d+|${COUNTS.join("|")})`;
const TIME_OF_DAY = String.raw`t?\d\d?:\d\d(:\d\d)?(\s?[ap]m)?`;

type Meaning = Partial<Meanings>;

/** What is written in figures comes before the vocabulary, and last comes any other word. */
const TOKENS: (readonly [pattern: string, read: (text: string) => Meaning])[] = [
  [DATE, (text) => ({ date: parseDate(text) })],
  [TIME_OF_DAY, () => ({})],
  [String.raw`atmf?\s?[+-]\s?(?!${DATE}|\d{4})${NUMBER}`, (text) => ({ amount: amountIn(text) })],
  [
    `${COUNT} ?(times|x|coupons?|payments?) ?(a|per|/) ?(year|yr|annum)`,
    (text) => ({ frequency: parseInt(inFigures(text)) }),
  ],
  [`${COUNT}[ -]?monthly`, (text) => ({ frequency: 12 / parseInt(inFigures(text)) })],
  [`${LABEL} (fixed|coupons?|payments?)`, (text) => ({ frequency: 1 / parseLabel(text.replace(/ \S+$/, ""))! })],
  [`${LABEL}|${COUNT}[ -](month|year)s?`, (text) => ({ length: parseLabel(inFigures(text)) })],
  ...VOCABULARY.map(([phrase, meaning]) => [phrase.replace(/ \??(?!\/?\])/g, "[ -]?"), () => meaning] as const),
  [String.raw`[+-]?${NUMBER}`, (text) => ({ amount: amountIn(text) })],
  [String.raw`[\p{L}\d]+`, () => ({ unknown: true })],
];

/** One group a token, and then a mark that ends a clause. A word ends where its letters do. */
const SCANNER = new RegExp(
  TOKENS.map(
    ([pattern]) => String.raw`(${pattern.replace(/\\.|\((?!\?)/g, (mark) => (mark === "(" ? "(?:" : mark))})(?!\p{L})`,
  )
    .concat(String.raw`[,;\\/|]`)
    .join("|"),
  "gu",
);

/** The nouns that each kind of qualifier can be about. */
const NOUNS: Partial<Record<Topic, Topic[]>> = {
  unit: ["quantity"],
  amount: ["quantity", "time"],
  money: ["quantity"],
  length: ["time"],
  date: ["time"],
  frequency: ["often"],
  timeUnit: ["time", "product"],
  direction: ["time", "product", "quantity"],
};

/** What a line of cells says. A cell with no noun goes on from the one before it, as in "As of", 2025-09-30. */
export function factsIn(line: readonly Entry[]): Fact[] {
  const clauses: Fact[][] = [[]];
  for (const entry of line) {
    const [first, ...more] = clausesIn(entry);
    if (first.some(({ topic }) => topic === "quantity" || topic === "time")) clauses.push(first);
    else clauses[clauses.length - 1].push(...first);
    clauses.push(...more);
  }
  clauses.forEach(bindQualifiers);
  return clauses.flatMap(withFrequencies);
}

function inFigures(text: string): string {
  const count = COUNTS.findIndex((word) => text.startsWith(word));
  return count < 0 ? text : text.replace(COUNTS[count], String(count + 1));
}

/** Next to such a word as "frequency", a length is that of a period, and a bare number is how many make a year. */
function withFrequencies(clause: Fact[]): Fact[] {
  return clause.map((fact, i) => {
    const [before, after] = [clause[i - 1], clause[i + 1]].map((other) =>
      other?.topic === "often" ? other : undefined,
    );
    const [length, count] = [find([fact], "length")?.value, find([fact], "amount")?.value];
    const frequency = length && (before || after) ? 1 / length : before && !count?.unit && count?.value;
    if (!frequency || ![1, 2, 4, 12].includes(frequency)) return fact;
    return { ...fact, topic: "frequency", value: frequency, about: before ?? after };
  });
}

function clausesIn(entry: Entry): Fact[][] {
  const { cell, kind } = entry;
  const facts = (meaning: Meaning, text: string): Fact[] =>
    Object.entries(meaning).flatMap(([topic, value]) =>
      value === undefined ? [] : ({ topic, value, text, entry } as Fact),
    );
  if (kind === "date") return [facts({ date: parseDate(cell) }, String(cell))];
  if (kind === "label") return [facts({ length: parseLabel(cell) }, String(cell))];
  if (kind === "number" || (kind === "missing" && parseAmount(cell)))
    return [facts({ amount: amountIn(cell) }, String(cell))];
  if (kind !== "word" || typeof cell !== "string") return [[]];

  const text = plainText(
    cell
      .slice(0, 1000)
      .replace(/([a-z]{2}|[%→↓]|\d(?=T\d))([A-Z])/g, "$1 $2")
      .replace(/_/g, " "),
  );
  const clauses: Fact[][] = [[]];
  // matchAll would copy the scanner, and compiling a copy costs more than reading a whole range.
  SCANNER.lastIndex = 0;
  for (let match; (match = SCANNER.exec(text));) {
    const token = match.findIndex((group, i) => i > 0 && group !== undefined) - 1;
    if (token < 0) clauses.push([]);
    else clauses[clauses.length - 1].push(...facts(TOKENS[token][1](match[0]), match[0]));
  }
  return clauses;
}

function amountIn(cell: Entry["cell"]): StatedAmount | undefined {
  if (typeof cell === "number") return { value: cell, isSigned: cell < 0 };
  const text = plainText(String(cell));
  const figures = text.replace(/^atmf? ?/, "");
  const amount = parseAmount(figures);
  return amount && { ...amount, isSigned: /^[+(-]/.test(figures), isFromMoney: figures !== text };
}

/** A qualifier is about the noun before it, unless that has one like it already, and else about the noun after it. */
function bindQualifiers(clause: Fact[]): void {
  const leads = clause[0]?.topic === "direction";
  clause.forEach((fact, i) => {
    const topics = NOUNS[fact.topic];
    if (!topics) return;
    const isNoun = ({ topic, value }: Fact): boolean => topics.includes(topic) && value !== "value" && value !== "tag";
    const [before, after] = [clause.slice(0, i).reverse().find(isNoun), clause.slice(i + 1).find(isNoun)];
    const isTaken = clause.some((other) => other.topic === fact.topic && other.about === before);
    fact.about = (isTaken && (fact.topic !== "direction" || leads) ? after : before) ?? before ?? after;
  });
}
