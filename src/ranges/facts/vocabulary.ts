import { DAYS_PER_YEAR } from "../../market/dates";
import type { Meanings } from "./fact";

export const BUSINESS_DAYS = 252;

const VOL = "(vol(atilit(y|ies))?s?|sigma|σ|iv)";
const BP = "(bps?|basis points?)";
const ATM = "(atmf?|at the money( forward)?)";
const LENGTH = "(tenors?|terms?|maturit(y|ies)|lengths?)";
const OFTEN = "((semi )?annual(ly)?|semi|quarterly|monthly|weekly|daily)";
const PRICE = "(prices?|prem(iums?|ia|s)?)";
const CURRENCIES = {
  USD: "usd|sofr",
  EUR: "eur(ibor)?|estr|€str|eonia",
  GBP: "gbp|sonia",
  JPY: "jpy|tonar?",
  CHF: "chf|saron",
  ...Object.fromEntries(["CAD", "AUD", "NZD", "SEK", "NOK", "DKK"].map((code) => [code, code.toLowerCase()])),
};

/**
 * Every word that a reader knows. At each place in a text the first phrase that matches is taken, so a longer phrase
 * stands before the words in it. A space in a phrase also matches a hyphen, or nothing.
 */
// prettier-ignore
export const VOCABULARY: readonly (readonly [phrase: string, meaning: Partial<Meanings>])[] = [
  // Phrases that don't mean what their words do.
  ["(swaps?|discount(ing)?|yield|rates?) curves?|interest rates?|(start|end|time) of (the )?(day|week|month|quarter|year)|(year|month) end", {}],
  ["(float(ing)?|reset|index)( leg)? freq(uency)?|comp(ounded|ounding)? (sofr|estr|sonia|ois|overnight|in arrears)", {}],
  [`${OFTEN} (reports?|reviews?|updates?|close|runs?|packs?|snapshots?|rolls?)|(updated|reviewed|rebuilt) ${OFTEN}`, {}],
  ["fix(ed)?( leg)? (and|vs?|for|to|[/&])? float(ing)?( legs?)?", {}],
  [`float(ing)?( leg)?:? (${OFTEN}( act/36[05])?|act/36[05])|${OFTEN} resets`, {}],
  ["rates? (desk|trading|strategy|team)|(do not|don.t|last) (change|move)|price sources?", {}],
  ["spot start(s|ing)?|spot(?= (swap|par))|log linear|linear(ly)? interp[a-z]*|interp[a-z]*:? (log )?linear", {}],
  ["freq(uency)?|fixed( leg)? (period|tenor|freq(uency)?)|paid|pays", { often: "paid" }],
  ["effective annual|annual effective|apy|aer|once (a|per) year", { frequency: 1 }],
  ["twice( (a|per) year| yearly)?|bi annual(ly)?|half year(ly| coupons?)|bond equivalent|bey|s\\.?a", { frequency: 2 }],
  ["(per|a) (year|annum)|p\\.a|annuali[sz]ed|float(ing)? leg", {}],
  ["fixed leg|^(fixed|coupons?)$", { often: "perhaps" }],
  ["^from$", { time: "start" }],
  ["^(to|until)$", { time: "end" }],
  ["day counts?( basis)?|(spot|pay(ment)?|fixing|settle(ment)?) (lag|delay)s?|(bid[ /]?(ask|offer)) (spreads?|widths?)", { quantity: "other" }],
  ["(forward|fwd|spot) prem(iums?|ia|s)?", { quantity: "price" }],

  ["mid curves?|(forward|fwd) start(ing)? (swaptions?|options?|caps?)", { foreign: "options that start later" }],
  ["(forward|fwd) (start(ing)? )?swap(s| rates?)?(?! (start|tenor|term))", { quantity: "rate", rateKind: "forward swap" }],
  ["inflation|cpi|rpi|hicp|breakevens?|(real|tips)(?= (zero|par|rate|yield|swap|curve|interest))", { foreign: "inflation quotes" }],
  ["hazard|survival|cds", { foreign: "credit quotes" }],
  ["risk reversals?|collars?|strangles?|butterfl(y|ies)|bermudans?|bond options?", { foreign: "quotes of another product" }],
  ["(american|digital|binary|amorti[sz]ing|accreting|zero coupon) (swaptions?|options?|caps?)|^american$", { foreign: "quotes of another product" }],
  [`(equity|fx|commodity) ${VOL}`, { foreign: "quotes of another market", quantity: "vol" }],
  [`reali[sz]ed ${VOL}`, { foreign: "realised vols", quantity: "vol" }],
  ["(sabr )?(alpha|beta|nu|vol of vol)|sabr (rho|param(eter)?s)|variances?", { quantity: "other" }],
  ["(cms )?spread opt(ion)?s?|cms spreads?", { product: "spread option" }],

  ["(valuation|curve|trade|quote|pricing|reference|ref|market|snapshot|business|evaluation|cob) date", { time: "today" }],
  ["as (of|at)( date)?|valued( on| at)?|valuation|cob", { time: "today" }],
  ["(spot|value|settle(ment)?|run|print) date|(last )?updated?|printed|saved|exported|time stamp", { time: "aside" }],
  [`(opt(ion)?s?|swaptions?) (${LENGTH}|periods?)|expir(y|ies|es|ations?)( ${LENGTH})?|exp|exercise|resets?|fixings?`, { time: "expiry" }],
  [`(swaps?|underlying|und) (${LENGTH}|swap)|tenors?|tails?|underlying|length`, { time: "tenor" }],
  ["(swaps? |forward |fwd )?(starts?|starting|effective)|begin(s|ning)?|delay|gap|lag", { time: "start" }],
  ["(swaps? )?(ends?|termination|final maturity)", { time: "end" }],
  ["maturit(y|ies)|mat|terms?", { time: "maturity" }],
  ["long( leg| tenor| rate)?", { time: "long" }],
  ["short( leg| tenor| rate)?", { time: "short" }],
  ["pillars?|nodes?|dates?", { time: "date" }],
  ["times?|t|year frac(tions?)?|periods?", { time: "time" }],

  [`${BP} ?(per|a|/)? day|daily ${BP}|bpd`, { unit: "bp a day" }],
  [`${BP} ?/ ?(y|yr|year|annum)|bppa|${BP}`, { unit: "bp" }],
  ["bpvols?", { unit: "bp", quantity: "vol" }],
  ["%|pct|per cent(age)?s?", { unit: "percent" }],
  ["decimals?", { unit: "decimal" }],
  ["(in )?(years?|yrs?)|y", { timeUnit: 1 }],
  ["(in )?(half years?|semesters?)", { timeUnit: 2 }],
  ["(in )?(quarters?|qtrs?)", { timeUnit: 4 }],
  ["(in )?(business|trading|working|bus) days?", { timeUnit: BUSINESS_DAYS }],
  ["(in )?(months?|mths?|mos?)|m", { timeUnit: 12 }],
  ["(in )?(weeks?|wks?)", { timeUnit: DAYS_PER_YEAR / 7 }],
  ["(in )?days?|d", { timeUnit: DAYS_PER_YEAR }],

  [`${VOL} (spreads?|offsets?|diff(erence)?s?|add ons?)( (over|to|vs|versus|from|against) (the )?${ATM})?`, { quantity: "spread", money: "over" }],
  [`((spreads?|diff(erence)?s?) (over|to|vs|versus|from|against)|over|minus|less) (the )?(${ATM}|money)`, { money: "over" }],
  [`strikes? (spreads?|offsets?|shifts?|diff(erence)?s?)( (over|to|vs|from) (the )?${ATM})?|offsets?|moneyness`, { quantity: "offset" }],
  [`(relative|rel)( to (the )?(${ATM}|forward))?|(from|vs|versus) (the )?(${ATM}|money|forward)`, { money: "relative" }],
  [`strikes? ?[:=] ?${ATM}(?! ?[+-])|${ATM}`, { money: "at" }],
  ["[oi]tmf?|(out of|in) the money", { money: "away" }],
  ["absolute|abs|outright", { money: "absolute" }],
  ["(fixed strikes?|strike (rates?|levels?))", { quantity: "strike", money: "absolute" }],
  ["strikes?( prices?)?|k", { quantity: "strike" }],

  [`(forward|fwd|spot|stripped) ${VOL}`, { product: "caplet", quantity: "vol" }],
  [`par ${VOL}`, { product: "flat", quantity: "vol" }],
  ["nvols?", { volType: "normal", quantity: "vol" }],
  ["(ln|b)vols?", { volType: "black", quantity: "vol" }],
  ["shifted|displaced|sln(vols?)?", { quantity: "shift", volType: "black" }],
  ["log normal|black( ?76| scholes)?|ln", { volType: "black" }],
  ["normal(i[sz]ed)?|norm|bachelier|gaussian", { volType: "normal" }],
  [VOL, { quantity: "vol" }],
  ["shifts?|displacements?", { quantity: "shift" }],

  [`((zero )?coupon|zero|zcb?|discount|bond)( bond)? ${PRICE}|(zero )?coupon bonds?(?! (rate|yield))|zcb|p\\(0, ?t\\)`, { quantity: "discount" }],
  ["disc(ount)?(ing)? (rates?|yields?)", { quantity: "rate" }],
  ["disc(ount)?s?( factors?)?|dfs?|factors?(?! ?\\d)", { quantity: "discount" }],
  ["projections?|projected|forecast(ing)?|forwarding", { quantity: "projection" }],
  ["zero( coupon)?s?( rates?)?|zc|spot", { rateKind: "zero" }],
  ["par( swaps?)?", { rateKind: "par" }],
  ["inst(ant(aneous)?)?\\.? (forwards?|fwds?)|instantaneous", { rateKind: "instantaneous" }],
  ["forwards?|fwds?", { rateKind: "forward" }],
  ["rates?|yields?", { quantity: "rate" }],

  ["swaptions?|opt(ion)?s?", { product: "option" }],
  ["swaps?|irs", { product: "swap" }],
  ["depo(sit)?s?|dep|cash|money market|mm", { product: "deposit" }],
  ["fras?", { product: "fra" }],
  ["futures?|fut", { product: "future" }],
  ["caplets?|floorlets?|optionlets?", { product: "caplet" }],
  ["flat", { product: "flat" }],
  ["caps?|floors?", { product: "cap" }],

  ["bids?", { side: "bid" }],
  ["asks?|offers?|ofr", { side: "ask" }],
  ["mids?", { side: "mid" }],
  ["(px )?last( price)?|quotes?|values?|levels?|market|close", { quantity: "value" }],
  [`${PRICE}|n?pvs?|upfront|cents|costs?`, { quantity: "price" }],
  ["correl(ation)?s?|corr|rho|ρ", { quantity: "correlation" }],
  ["weight(s|ing)?|wt|wgt|w", { quantity: "weight" }],
  ["spreads?", { quantity: "spread" }],
  ["changes?|chg|moves?|diff(erence)?s?|z scores?|percentiles?|ratios?", { quantity: "change" }],
  ["errors?|residuals?|model|vegas?|deltas?|gammas?|thetas?|[dp]v01|annuit(y|ies)|accruals?|sizes?|notionals?|volumes?|count", { quantity: "other" }],
  ["sources?|ids?|no|tickers?|ric|keys?|codes?|names?|types?|instruments?|index|ccy|currency|notes?|comments?", { quantity: "tag" }],

  ["cont(inuous(ly)?)?|cc|nacc", { frequency: Infinity }],
  ["semi( annual(ly)?)?|s/[as]|nacs", { frequency: 2 }],
  ["annual(ly)?|ann|yearly|naca", { frequency: 1 }],
  ["quarterly|qtrly|q/q|nacq", { frequency: 4 }],
  ["monthly|nacm", { frequency: 12 }],
  ["weekly", { frequency: 52 }],
  ["daily", { frequency: DAYS_PER_YEAR }],
  ["simple|simply|linear", { frequency: 0 }],
  ["compound(ed|ing)?( freq(uency)?)?|co?mp|discrete", { often: "compounded" }],
  ["(a|act|actual) ?/? ?360", { dayCount: "ACT/360" }],
  ["(a|act|actual) ?/? ?365( ?f(ixed)?)?", { dayCount: "ACT/365" }],
  ["bus ?/? ?252", { dayCount: "BUS/252" }],
  ["30[eiu]? ?/? ?360|bond basis", { dayCount: "30/360" }],
  ["(act|actual) ?/? ?(act|actual)", { dayCount: "ACT/ACT" }],

  ["↓|rows?|down|vertical(ly)?", { direction: "down" }],
  ["→|columns?|cols?|across|horizontal(ly)?", { direction: "across" }],

  ...Object.entries(CURRENCIES).map(([currency, phrase]) => [phrase, { currency }] as const),

  // Words that are known to change nothing.
  ["[a-z]+bor|ois|curves?", {}],
  ["implied|impl|imp|quoted|payers?|receivers?|straddles?|smiles?|skews?|cubes?|surface|matrix|grid|cms|units?", {}],
  ["an?|and|are|as|at|by|every|for|from|in|is|of|on|or|per|run|the|to|vs|with|x", {}],
];
