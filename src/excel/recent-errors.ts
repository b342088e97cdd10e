export interface RecentError {
  /** The worksheet function's name. */
  formula: string;
  message: string;
  /** When it was last raised, in milliseconds since 1970. */
  time: number;
  count: number;
  /** The latest few cells that raised it, newest first, as `Sheet1!B2`. */
  cells: string[];
}

const MAX_ERRORS = 50;
const MAX_CELLS = 5;
const NOTIFY_DELAY_MS = 100;

let errors: RecentError[] = [];
const listeners = new Set<() => void>();
let notifying = false;

/** The errors that formulas raised lately, newest first. The same array until the list changes. */
export function recentErrors(): RecentError[] {
  return errors;
}

/** Returns the function that removes the listener. */
export function onErrorsChanged(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function recordError(formula: string, message: string, cell?: string): void {
  const earlier = errors.find((error) => error.formula === formula && error.message === message);
  const cells = [...new Set([...(cell ? [cell] : []), ...(earlier?.cells ?? [])])].slice(0, MAX_CELLS);
  const latest = { formula, message, time: Date.now(), count: (earlier?.count ?? 0) + 1, cells };
  errors = [latest, ...errors.filter((error) => error !== earlier)].slice(0, MAX_ERRORS);

  // One bad input can fail thousands of cells, which should redraw the pane once.
  if (notifying) return;
  notifying = true;
  setTimeout(() => {
    notifying = false;
    for (const listener of listeners) listener();
  }, NOTIFY_DELAY_MS);
}
