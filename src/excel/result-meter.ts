import { InputError } from "../errors";
import { TITLE } from "../formulas/packed";
import type { Table } from "../ranges/cells";
import { REQUEST_BYTES, sizeOf } from "./cells";

const CHARACTERS_PER_MS = 1000;
const SMALL_CHARACTERS = 2000;
const BURST_MS = 500;

let clearAt = 0;

/**
 * Holds a large result back while earlier ones are on their way. office.js sends Excel all the results of half a
 * second in one request, which holds the page while it is written. On the web a request that is too large is dropped,
 * and its cells stay #BUSY! for good, so a result that can't fit is refused there.
 */
export async function metered(name: string, table: Table, isOnTheWeb: boolean): Promise<Table> {
  const characters = sizeOf(table);
  if (characters <= SMALL_CHARACTERS) return table;
  if (isOnTheWeb && characters > REQUEST_BYTES) throw tooLarge(name, table, characters);
  const now = performance.now();
  const backlog = Math.max(0, clearAt - now);
  clearAt = now + backlog + characters / CHARACTERS_PER_MS;
  // A result that nearly fills a request can't share it with a burst of others.
  const wait = backlog - (characters > REQUEST_BYTES / 2 ? 0 : BURST_MS);
  if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
  return table;
}

function tooLarge(name: string, table: Table, characters: number): InputError {
  const remedy =
    table[0][0] === TITLE
      ? "Give a longer period, a shorter horizon or fewer breaks"
      : "Ask for fewer rows or columns, such as fewer paths or strikes";
  return new InputError(
    `${name} gives about ${(characters / 1e6).toFixed(1)} MB here, and Excel on the web has room for ` +
      `${REQUEST_BYTES / 1e6} MB. ${remedy}, or open the workbook in desktop Excel.`,
  );
}
