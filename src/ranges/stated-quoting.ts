import { InputError } from "../errors";
import type { VolType, VolUnit } from "../market/quotes";
import { unitIn, volTypeIn } from "./headings";
import type { QuoteTable } from "./quoted-vols";
import type { MarketOptions } from "./market-options";

export function statedType({ argument, heading, title }: QuoteTable, options: MarketOptions): VolType | undefined {
  const [headed, option] = [volTypeIn(heading) ?? volTypeIn(title), options["vol type"]];
  if (headed && option && headed !== option) {
    throw new InputError(
      `${argument} is headed as ${headed} vols, but the option vol type is ${option}. Change one of the two.`,
    );
  }
  if (
    (headed ?? option) !== "normal" &&
    /\b(shifted|displaced|sln)\b/.test(`${heading} ${title}`) &&
    options["quote shift"] === undefined
  ) {
    throw new InputError(
      `${argument} is headed as shifted vols. State their shift in the options, as in "quote shift=3%".`,
    );
  }
  return headed ?? option;
}

/** The option `decimal` overrules a heading, since a cell that shows 20% under "Vol (%)" holds 0.2. */
export function statedUnit({ argument, heading, title }: QuoteTable, options: MarketOptions): VolUnit | undefined {
  if (/\bbps? (per |a )?day\b|\bdaily bp/.test(`${heading} ${title}`)) {
    throw new InputError(
      `${argument} is headed as daily vols. Give them per year, which is √252 times as much, and change the heading.`,
    );
  }
  const [headed, option] = [unitIn(heading) ?? unitIn(title), options["vol unit"]];
  if (!headed || !option || option === headed || option === "decimal") return option ?? headed;
  throw new InputError(
    `${argument} is headed as vols in ${headed}, but the option vol unit is ${option}. Change or remove one of the two.`,
  );
}
