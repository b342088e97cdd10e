/** A likely reading of refused input, which the pane can offer as one button. */
export interface Suggestion {
  /** Such as "These look like normal vols in bp". */
  label: string;
  /** The options that say so, by name. */
  options: Record<string, string>;
}

/** Input that the user can put right. The message names the argument, the value found and the remedy. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly suggestion?: Suggestion,
  ) {
    super(message);
  }
}

/** A computation on valid input that did not reach its accuracy. No number is given in its place. */
export class ConvergenceError extends Error {
  override name = "ConvergenceError";
}

export class CancelledError extends Error {
  override name = "CancelledError";

  constructor() {
    super("The calculation was cancelled.");
  }
}
