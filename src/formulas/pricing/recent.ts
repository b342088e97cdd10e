import type { Argument } from "../../ranges/cells";

const MAX_RECENT = 16;
/** Larger arguments are not worth their memory. */
const MAX_KEY_LENGTH = 1_000_000;

/** A formula that is filled down brings the same ranges again and again, so the last few readings are kept and shared. */
export function rememberingRecent<Arguments extends Argument[], Reading>(
  read: (...args: Arguments) => Reading,
): (...args: Arguments) => Reading {
  const recent = new Map<string, Reading>();
  return (...args) => {
    const key = JSON.stringify(args);
    const reading = recent.get(key) ?? read(...args);
    recent.delete(key);
    if (key.length <= MAX_KEY_LENGTH) recent.set(key, reading);
    if (recent.size > MAX_RECENT) recent.delete(recent.keys().next().value!);
    return reading;
  };
}
