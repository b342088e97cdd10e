import type { Table } from "../ranges/cells";

const CHARACTERS_PER_NUMBER = 20;
const CHARACTERS_PER_MS = 1000;
const SMALL_CHARACTERS = 2000;
const BURST_MS = 500;

let clearAt = 0;

/**
 * Holds a large result back while earlier ones are on their way. office.js sends Excel all the results of half a
 * second in one request, which holds the page while it is written, and on the web may not exceed 5 MB.
 */
export async function metered(table: Table): Promise<Table> {
  let characters = 0;
  for (const row of table) {
    for (const cell of row) characters += typeof cell === "string" ? cell.length + 3 : CHARACTERS_PER_NUMBER;
  }
  if (characters <= SMALL_CHARACTERS) return table;
  const now = performance.now();
  const backlog = Math.max(0, clearAt - now);
  clearAt = now + backlog + characters / CHARACTERS_PER_MS;
  if (backlog > BURST_MS) await new Promise((resolve) => setTimeout(resolve, backlog - BURST_MS));
  return table;
}
