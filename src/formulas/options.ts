import { MAX_BUCKETS } from "../lmm/limits";
import type { BreakRule, Conventions, Order, Settings, VarianceProcess } from "../lmm/settings";
import { MAX_FORWARDS } from "../market/limits";
import { PREMIUMS, SETTLEMENTS } from "../market/premium";
import type { Schedule } from "../market/swap";
import { distinctTimes } from "../market/time";
import type { Argument } from "../ranges/cells";
import {
  dateFormIn,
  MARKET_READERS,
  type MarketOptions,
  quotingFrom,
  readShift,
  scheduleFrom,
  type Stated,
} from "../ranges/market-options";
import { readOptions } from "../ranges/options";
import {
  nameKey,
  oneOf,
  type Reader,
  readNonNegative,
  readPositive,
  readTime,
  refusal,
  singleCell,
  wholeNumber,
} from "../ranges/scalars";

const NORMAL_QUOTES_SHIFT = 0.03;
const MAX_SCALE_RATIO = 100;

const READERS = {
  ...MARKET_READERS,
  shift: readShift,
  breaks: readBreaks,
  weights: oneOf(["refined", "frozen"]),
  objective: oneOf(["stable", "smooth", "target", "entropy", "trace", "tikhonov"]),
  norm: oneOf(["frobenius", "spectral"]),
  alpha: readPositive,
  factors: wholeNumber(1, MAX_FORWARDS),
  order: wholeNumber(0, 2) as Reader<Order>,
  prior: oneOf(["market", "legacy"]),
  "time scale": readTimeScale,
  exclude: readExclusions,
  premium: oneOf(PREMIUMS, { upfront: "spot", fwd: "forward" }),
  settlement: oneOf(SETTLEMENTS, {
    swap: "physical",
    "collateralised cash price": "cash price",
    "collateralized cash price": "cash price",
    irr: "par yield",
  }),
  "vol of variance": upTo(5),
  "mean reversion": upTo(20),
};

export type OptionName = keyof typeof READERS;
export const OPTION_NAMES = Object.keys(READERS) as OptionName[];
export type StatedOptions = Stated<typeof READERS> & MarketOptions;

/** Every function that takes a curve reads the same options, so that one range serves a whole sheet. */
export function readMarketOptions(argument: Argument): StatedOptions {
  const options = readOptions(argument, OPTION_NAMES);
  const stated = Object.fromEntries(OPTION_NAMES.map((name) => [name, options.get<unknown>(name, READERS[name])]));
  return { ...stated, ...dateFormIn(options) };
}

function readBreaks(name: string, argument: Argument): BreakRule {
  const cell = singleCell(name, argument);
  const text = cell === 0 ? "" : String(cell).trim();
  const rule = (["expiries", "none", "periods"] as const).find((word) => word === nameKey(text));
  if (rule) return rule;
  if (!/^[\d.]/.test(text)) throw refusal(name, cell, "Give expiries, none, periods, or times such as 1Y 5Y.");
  if (/(?:^|[\s|])\d+,\d+[a-z]*(?:$|[\s|])/i.test(text)) {
    throw refusal(name, cell, "That comma may be a decimal mark. Put spaces between times, as in 1Y 18M 5Y.");
  }
  const items = text
    .replace(/(\d) (?=[a-z])/gi, "$1")
    .split(/[\s,|]+/)
    .filter(Boolean);
  if (items.length >= MAX_BUCKETS) throw refusal(name, cell, `The limit is ${MAX_BUCKETS - 1} breaks. Give fewer.`);
  return distinctTimes(items.map((item) => readTime(`a time in ${name}`, item)).filter((time) => time > 0));
}

function readTimeScale(name: string, argument: Argument): number[] {
  const cell = singleCell(name, argument);
  const text = String(cell).trim();
  if (/\d,\d/.test(text))
    throw refusal(name, cell, "That comma may be a decimal mark. Put spaces between the numbers, as in 1.2 1 0.9.");
  const scales = text.split(/[\s,|]+/).map((item) => readPositive(`a number in ${name}`, item));
  if (
    Math.max(...scales) <= MAX_SCALE_RATIO * Math.min(...scales) &&
    scales.every((scale) => scale > 1e-6 && scale < 1e6)
  )
    return scales;
  throw refusal(
    name,
    cell,
    `Give numbers near 1, the largest at most ${MAX_SCALE_RATIO} times the least, as in 1.2 1 0.9.`,
  );
}

const LABEL_TIME = String.raw`\d[\d.]*[dwmy]`;
const QUOTE_LABEL = new RegExp(
  `${LABEL_TIME} ?(?:x ?${LABEL_TIME}|caplet|cap|- ?${LABEL_TIME}(?: correlation)? at ${LABEL_TIME})`,
  "gi",
);

function readExclusions(name: string, argument: Argument): string[] {
  const cell = singleCell(name, argument);
  const text = String(cell);
  if (/^[\s,|]*$/.test(text.replace(QUOTE_LABEL, ""))) return text.match(QUOTE_LABEL) ?? [];
  throw refusal(name, cell, "Name quotes as the model table does, as in 5Yx5Y, 2Y caplet, 10Y cap, 10Y-2Y at 1Y.");
}

function upTo(greatest: number): Reader<number> {
  return (name, argument) => {
    const value = readNonNegative(name, argument);
    if (value <= greatest) return value;
    throw refusal(name, singleCell(name, argument), `Give a decimal from 0 to ${greatest}, such as 1.3 for 130%.`);
  };
}

/** As stated. A smile, if there is one, goes on to fit the constants that were not. */
function varianceFrom({
  "vol of variance": volOfVariance,
  "mean reversion": meanReversion,
}: StatedOptions): VarianceProcess | undefined {
  return volOfVariance ? { volOfVariance, meanReversion: meanReversion ?? 0 } : undefined;
}

export function conventionsFrom(
  options: StatedOptions,
  quoting = quotingFrom(options),
  schedule: Schedule = scheduleFrom(options),
): Conventions {
  return {
    ...schedule,
    shift: options.shift ?? (quoting.volType === "normal" ? NORMAL_QUOTES_SHIFT : quoting.quoteShift),
    weights: options.weights ?? "refined",
    order: options.order ?? 0,
    variance: varianceFrom(options),
  };
}

export function settingsFrom(options: StatedOptions, conventions: Conventions): Settings {
  const { horizon, alpha, factors, breaks = "expiries", objective = "stable", norm = "frobenius" } = options;
  const smileConstants = {
    shift: options.shift,
    volOfVariance: options["vol of variance"],
    meanReversion: options["mean reversion"],
  };
  return {
    ...conventions,
    order: options.order ?? (objective === "stable" ? 2 : 0),
    horizon,
    breaks,
    objective,
    norm,
    alpha,
    factors,
    smileConstants,
    prior: options.prior ?? "market",
    timeScale: options["time scale"],
    exclude: options.exclude,
  };
}
