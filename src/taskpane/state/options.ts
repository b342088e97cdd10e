import { InputError } from "../../errors";
import { readMarketOptions } from "../../formulas/options";
import { messageOf } from "../diagnostics/format";

/** Options as typed, by name. One that is absent takes its default. */
export type OptionValues = Record<string, string>;

function stated(values: OptionValues): [name: string, value: string][] {
  return Object.entries(values).flatMap(([name, value]) => (value.trim() ? [[name, value.trim()]] : []));
}

/** The `options` argument of a formula. */
export function optionsText(values: OptionValues): string {
  return stated(values)
    .map((option) => option.join("="))
    .join("; ");
}

/** An option that is changed to nothing takes its default again. */
export function withOptions(values: OptionValues, changes: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries({ ...values, ...changes }).filter(([, value]) => value));
}

export function splitOptions(text: string): OptionValues {
  return Object.fromEntries(text.split(";").map((option) => option.split("=").map((part) => part.trim())));
}

function check(name: string, value: string): void {
  // In the text of all options, any of these signs would start another one.
  if (/[;=:]/.test(value)) throw new InputError(`option ${name} is "${value}". Write it without ";", "=" or ":".`);
  readMarketOptions(`${name}=${value}`);
}

export function optionProblem(name: string, value: string): string | undefined {
  try {
    if (value.trim()) check(name, value.trim());
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function requireValidOptions(values: OptionValues): void {
  for (const [name, value] of stated(values)) check(name, value);
}

/** Without those at fault, so that a mistake shows under its own control and not under every range. */
export function readableOptionsText(values: OptionValues): string {
  return optionsText(Object.fromEntries(stated(values).filter(([name, value]) => !optionProblem(name, value))));
}
