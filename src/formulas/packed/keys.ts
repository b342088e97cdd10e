import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import { InputError } from "../../errors";
import { type Argument, toRange } from "../../ranges/cells";

/** Stands for one model, by the digest of its packed text. */
export interface Key {
  digest: string;
  /** Where its table was when the key was made, if that was in a workbook. */
  address?: string;
}

const MARK = /^\s*LMM key [0-9a-f]{4}/;
const KEY = /^LMM key ([0-9a-f]{32})(?: at (.+))?$/s;
const DIGEST_BYTES = 16;
/** About 32 million characters. The latest model is kept whatever its size. */
const MAX_KEPT_CELLS = 1100;

/** Packed text by digest, the least recently used first. */
const kept = new Map<string, readonly string[]>();
let keptCells = 0;

/** A sound key whose model this thread doesn't hold. In Excel, that is the cue to fetch it. */
export class UnknownKeyError extends InputError {
  override name = "UnknownKeyError";
}

export function keyText({ digest, address }: Key): string {
  return `LMM key ${digest}${address ? ` at ${address}` : ""}`;
}

export function isKeyText(cell: unknown): cell is string {
  return typeof cell === "string" && MARK.test(cell.slice(0, 100));
}

/** The key in an argument that is one cell with a sound key. */
export function keyIn(argument: Argument): Key | undefined {
  if (Array.isArray(argument) && argument.length > 1) return undefined;
  const [[cell, ...others] = []] = toRange(argument);
  const match = others.length === 0 && typeof cell === "string" ? KEY.exec(cell.trim()) : null;
  return match ? { digest: match[1], address: match[2] } : undefined;
}

/** Refuses an argument that holds a key but is not one sound key. */
export function refuseStrayKey(name: string, argument: Argument): void {
  const cells = toRange(argument).flat();
  if (!cells.some(isKeyText)) return;
  throw new InputError(
    cells.length > 1
      ? `${name} is ${cells.length} cells, with a key among them. Give the one cell that holds LMM_KEY.`
      : `${name} is a key that was edited or cut off. Refer to the cell that holds LMM_KEY.`,
  );
}

/** Half of a SHA-256. The table's own checksum has only 32 bits, which two models could share. */
export function digestOf(bytes: Uint8Array, format: number): string {
  const hash = sha256.create().update(utf8ToBytes(`LMM${format}:`));
  return bytesToHex(hash.update(bytes).digest().subarray(0, DIGEST_BYTES));
}

/** The caller vouches that the digest is that of these cells. */
export function keepPacked(digest: string, cells: readonly string[]): void {
  forget(digest);
  kept.set(digest, cells);
  keptCells += cells.length;
  for (const oldest of kept.keys()) {
    if (keptCells <= MAX_KEPT_CELLS || oldest === digest) break;
    forget(oldest);
  }
}

export function keptPacked(digest: string): readonly string[] | undefined {
  const cells = kept.get(digest);
  if (cells) keepPacked(digest, cells);
  return cells;
}

function forget(digest: string): void {
  keptCells -= kept.get(digest)?.length ?? 0;
  kept.delete(digest);
}
