import { CONVENTION_NAMES } from "../../market/conventions";

export interface OptionControl {
  /** The option's name in a formula. */
  name: string;
  label: string;
  help: string;
  /** What applies while the control is empty, in words. */
  fallback: string;
  /** Each value, with the help that stands in for the general one while it is chosen. */
  choices?: Record<string, string>;
}

export const COMMON_OPTIONS: OptionControl[] = [
  {
    name: "vol type",
    label: "Vol type",
    help: "How the vols are quoted. Black, unless their header says normal.",
    fallback: "Automatic",
    choices: { black: "Lognormal vols, such as 20%.", normal: "Bachelier vols, such as 85 bp a year." },
  },
  {
    name: "vol unit",
    label: "Vol unit",
    help: "Decimals, unless the header or the cells name a unit. A cell that shows 20% is a decimal.",
    fallback: "Automatic",
    choices: {
      decimal: "Decimals: 0.2 is 20%, and 0.0085 is 85 bp.",
      percent: "Percent: 20 is 20%.",
      bp: "Basis points: 85 is 0.85%.",
      "bp a day": "Basis points a day, of 252 a year: 5.35 is 85 bp.",
    },
  },
  {
    name: "spread",
    label: "Bid/ask spread",
    help: "Ask less bid, such as 1bp or 0.5%. The model must then price each quote inside it.",
    fallback: "None",
  },
];

export const TARGET_GROUP = "Objective and target";

/** Folded away under these headings. */
export const RARE_OPTIONS: Record<string, OptionControl[]> = {
  "Market conventions": [
    {
      name: "convention",
      label: "Convention",
      help: "Puts swaps on real dates, with a market's calendar and day counts. Without one, times are plain years.",
      fallback: "None",
      choices: Object.fromEntries(CONVENTION_NAMES.map((name) => [name, "Real dates, from the valuation date below."])),
    },
    {
      name: "valuation date",
      label: "Valuation date",
      help: "Needed with a convention, and where a range holds dates. Write it as 2025-09-30.",
      fallback: "None",
    },
    {
      name: "holidays",
      label: "Holidays",
      help: "Beyond those of the convention's calendar, such as 2025-12-24 2025-12-31.",
      fallback: "None",
    },
    {
      name: "curve type",
      label: "Curve type",
      help: "Discount factors, unless the header names a kind of rate.",
      fallback: "Automatic",
      choices: {
        discount: "Discount factors.",
        zero: "Zero rates, continuously compounded.",
        forward: "Forward rates.",
        par: "Par swap rates.",
      },
    },
    {
      name: "curve unit",
      label: "Rate unit",
      help: "For a curve of rates. Decimals, unless the header or the cells name a unit.",
      fallback: "Automatic",
      choices: {
        decimal: "Decimals: 0.035 is 3.5%.",
        percent: "Percent: 3.5 is 3.5%.",
        bp: "Basis points: 350 is 3.5%.",
      },
    },
    {
      name: "cap type",
      label: "Cap vols",
      help: "Caplet vols under the header Expiry, and flat cap vols under Maturity.",
      fallback: "Automatic",
      choices: { caplet: "One vol for each caplet.", flat: "One vol for a whole cap. State the forward period too." },
    },
    {
      name: "period",
      label: "Forward period",
      help: "The length of one forward rate: 3M, 6M or 1Y. Flat cap vols need it stated.",
      fallback: "1Y or shortest tenor",
    },
    { name: "fixed period", label: "Fixed period", help: "How often a swap's fixed leg pays.", fallback: "1Y" },
    {
      name: "quote shift",
      label: "Quote shift",
      help: "The shift under which Black vols are quoted, such as 2%.",
      fallback: "0",
    },
  ],
  Model: [
    {
      name: "horizon",
      label: "Horizon",
      help: "Quotes that end later are left out. A shorter horizon solves faster.",
      fallback: "Last quote's end",
    },
    {
      name: "exclude",
      label: "Left out",
      help: "Quotes to leave out, such as 5Yx5Y, 2Y caplet. The map of the fit fills this in.",
      fallback: "None",
    },
    {
      name: "breaks",
      label: "Time breaks",
      help: "When the covariance may change: expiries, periods, none, or times such as 1Y 5Y.",
      fallback: "expiries",
    },
    {
      name: "time scale",
      label: "Time scale",
      help: "One matrix for all times, scaled by one number for each stretch between breaks, such as 1.2 1 0.9.",
      fallback: "A matrix for each",
    },
    {
      name: "factors",
      label: "Factors",
      help: "The most factors the model may have. A limit may loosen the fit.",
      fallback: "No limit",
    },
    {
      name: "weights",
      label: "Swap weights",
      help: "How a swap rate is written as a basket of forwards.",
      fallback: "Default (refined)",
      choices: { refined: "Allows for the slope of the curve.", frozen: "The paper's weights, fixed at today's." },
    },
    {
      name: "order",
      label: "Pricing order",
      help: "The swaption formula that is matched to the quotes.",
      fallback: "2 if stable, else 0",
      choices: {
        0: "The paper's formula, which overprices long swaptions.",
        1: "Adds the paper's first correction.",
        2: "The nearest to a simulation of the model.",
      },
    },
  ],
  Smile: [
    {
      name: "shift",
      label: "Model shift",
      help: "Each forward plus this is lognormal, so it sets the skew. With no cube: the quote shift, or 3% for normal vols.",
      fallback: "Fitted to a cube",
    },
    {
      name: "vol of variance",
      label: "Vol of variance",
      help: "Curves the smile, as 1.3 or 130%. With no cube, the variance is not random.",
      fallback: "Fitted to a cube",
    },
    {
      name: "mean reversion",
      label: "Mean reversion",
      help: "Of the variance, a year, such as 0.5. More flattens the smile at long expiries.",
      fallback: "Fitted to a cube",
    },
  ],
  [TARGET_GROUP]: [
    {
      name: "objective",
      label: "Objective",
      help: "Many models fit the quotes. This chooses among them.",
      fallback: "Default (stable)",
      choices: {
        stable: "A close fit with sensible correlations, which moves little from day to day.",
        smooth: "The smoothest covariance that fits.",
        target: "The covariance nearest the target that fits.",
        entropy: "The covariance that adds least information to the target.",
        trace: "The least total variance, which tends to need few factors.",
        tikhonov: "Least squares with a penalty on size. It may leave bid and ask.",
      },
    },
    {
      name: "norm",
      label: "Distance",
      help: "How the target objective measures distance.",
      fallback: "Default (frobenius)",
      choices: { frobenius: "The sum of squared differences.", spectral: "The largest difference in any direction." },
    },
    {
      name: "prior",
      label: "Built-in prior",
      help: "The correlation that is assumed where you give none.",
      fallback: "Default (market)",
      choices: { market: "Resembles markets.", legacy: "The first release's, which is higher than markets'." },
    },
    {
      name: "alpha",
      label: "Penalty",
      help: "Alpha, for stable and tikhonov. More gives a steadier model and a looser fit.",
      fallback: "Automatic",
    },
  ],
};

export const CONTROLS = [COMMON_OPTIONS, ...Object.values(RARE_OPTIONS)].flat();

export function optionLabel(name: string): string {
  return CONTROLS.find((control) => control.name === name)?.label ?? name;
}
