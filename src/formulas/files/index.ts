import type { Range } from "../../ranges/cells";
import { parseDelimited } from "./delimited";
import { decodeText } from "./encoding";

export { formatCsv, parseDelimited } from "./delimited";

export function readCsvBytes(bytes: Uint8Array): Range {
  return parseDelimited(decodeText(bytes));
}
