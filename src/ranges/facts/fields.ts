import { listAcross, listIn } from "../shape/list";
import { type Column, columnName, holds, isConstant, isText, type Table } from "../shape/table";
import { countOf, type Entry, isData, type Kind, type Sheet } from "../sheet";
import { show } from "../text";
import { type Fact, factsOn, says, type Topic, unanimous } from "./fact";
import { disagreement, type Findings, Ledger } from "./ledger";
import { factsIn } from "./parse";

/** A column, what its heading says, and what a reader makes of that. */
export interface Field<Role = unknown> extends Column {
  facts: Fact[];
  role?: Role | typeof SPARE;
}

/** A column with this role is known to be of no use. */
export const SPARE = "spare";

export type RoleOf<Role> = (column: Omit<Field, "role">) => Field<Role>["role"];

export interface List<Role> extends Table {
  columns: Field<Role>[];
}

/** A reason to read a list one way rather than the other: the greater wins. */
export type Preference<Role> = (fields: Field<Role>[]) => number | boolean;

const MAX_TEXTS = 200;

/** What the records of one table can't differ in: a topic, or some of its values. */
const RIVALS: readonly (readonly [Topic, ...string[]])[] = [
  ["currency"],
  ["volType"],
  ["quantity", "vol", "price"],
  ["product", "option", "cap", "spread option"],
  ["product", "caplet", "cap"],
];

export function described<Role>(table: Table, roleOf: RoleOf<Role>): List<Role> {
  const columns = table.columns.map((column) => {
    const field = { ...column, facts: factsIn(column.headings) };
    return { ...field, role: roleOf(field) };
  });
  return { ...table, columns };
}

/** Records may run down or across. The first preference that tells the two apart decides, and else they run down. */
export function findList<Role>(sheet: Sheet, roleOf: RoleOf<Role>, preferences: Preference<Role>[]): List<Role> {
  const factsOf = (entry: Entry): Fact[] => (entry.kind === "word" ? factsIn([entry]) : []);
  const lexicon = {
    namedIn: (row: Entry[]): number =>
      distinctRoles(row.map((entry) => roleOf({ headings: [entry], entries: [], facts: factsOf(entry) }))),
    isKey: (entry: Entry): boolean =>
      factsOf(entry).some(
        ({ topic, value }) => (topic === "time" && value !== "today" && value !== "aside") || value === "option",
      ),
  };
  const [down, across] = [listIn, listAcross].map((read) => described(read(sheet, lexicon), roleOf));
  for (const prefer of [hasRecords, ...preferences]) {
    const advantage = Number(prefer(across.columns)) - Number(prefer(down.columns));
    if (advantage) return advantage > 0 ? across : down;
  }
  return down;
}

function distinctRoles(roles: unknown[]): number {
  return new Set(roles.filter((role) => role && role !== SPARE)).size;
}

function hasRecords(fields: Field[]): boolean {
  return fields.length > 1 && fields[0].entries.length > 0;
}

/** How many roles the words of the headings name, if several. One word may be a title. */
export function namedRoles(fields: Field[]): number {
  const count = distinctRoles(fields.map(({ headings, role }) => countOf(headings, "word") > 0 && role));
  return count > 1 ? count : 0;
}

/** Times run along the records, not across them. */
export function linedUp(...kinds: Kind[]): Preference<unknown> {
  return (fields) => fields.reduce((most, { entries }) => Math.max(most, countOf(entries, ...kinds) - 1), 0);
}

export function withRole<Role>(fields: readonly Field<Role>[], ...roles: Field<Role>["role"][]): Field<Role>[] {
  return fields.filter(({ role }) => roles.includes(role));
}

/**
 * Opens the account of a table, and gives its columns of data. A column of words that `isKept` doesn't claim speaks of
 * the whole table: one that says "bp" or "ACT/360" on its records is as good as a title.
 */
export function openLedger<Role>(
  argument: string,
  { columns, notes, skipped }: List<Role>,
  isKept: (field: Field<Role>) => boolean = () => false,
  findings?: Findings,
): { ledger: Ledger; fields: Field<Role>[] } {
  const isWords = (field: Field<Role>): boolean =>
    isOfFrequencies(field) ||
    (isText(field) && !isKept(field) && (!field.role || field.role === SPARE || !field.entries.some(isData)));
  const ledger = new Ledger(argument, [...notes, ...columns.filter(isWords).flatMap(statementsIn)], findings);
  ledger.passOver(...skipped.map(({ cell }) => show(cell)));
  return {
    ledger,
    fields: columns.filter((field) => !isWords(field) && (field.role || isKept(field) || field.entries.some(isData))),
  };
}

function isOfFrequencies(field: Field): boolean {
  const { facts, role } = field;
  const isCued = says(facts, "often", "paid", "compounded") || (says(facts, "often") && holds(field, "label"));
  return isCued && !says(facts, "frequency") && (!role || role === SPARE);
}

/** Remarks that differ from record to record count only if every word of them is known. */
function statementsIn(field: Field): Entry[][] {
  const areFrequencies = isOfFrequencies(field);
  const words = field.entries.filter(({ kind }) => (areFrequencies ? kind !== "missing" : kind === "word"));
  const distinct = [...new Map(words.map((entry) => [entry.cell, entry])).values()].slice(0, MAX_TEXTS);
  if (areFrequencies) return distinct.map((entry) => [...field.headings, entry]);
  const known = distinct
    .map((entry) => ({ entry, facts: factsIn([entry]) }))
    .filter(({ facts }) => !says(facts, "unknown"));
  checkAlike(known.map(({ facts }) => facts));
  return isConstant(field) ? distinct.map((entry) => [entry]) : known.map(({ entry }) => [entry]);
}

/** Refuses a column that sorts its records into kinds, which would all be read as one. */
function checkAlike(remarks: readonly Fact[][]): void {
  for (const [topic, ...values] of RIVALS) {
    const isRival = ({ value }: Fact): boolean => values.length === 0 || values.some((rival) => rival === value);
    const named = remarks.flatMap((facts) => unanimous(factsOn(facts, topic).filter(isRival)) ?? []);
    const other = named.find(({ value }) => value !== named[0].value);
    if (other) throw disagreement(other, named[0], "Select the quotes of one kind.");
  }
}

/** Numbers and lengths that were passed over might have been meant, so the user is told. */
export function passOverRest(ledger: Ledger, fields: readonly Field[], used: readonly (Field | undefined)[]): void {
  ledger.passOver(
    ...fields.filter((field) => !used.includes(field) && holds(field, "number", "label")).map(columnName),
  );
}
