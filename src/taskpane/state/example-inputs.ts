import { areaAddress, splitReference } from "../../excel/address";
import { EXAMPLE_OPTIONS, MARKET_SHEET, type MarketCells } from "../sheets/example/market";
import { type InputKind, VOL_INPUTS } from "./inputs";
import { optionsText } from "./options";
import type { PaneSettings } from "./settings";

export function exampleSettings({ curve, swaptions, caps }: MarketCells): PaneSettings {
  const inputs = { curve: areaAddress(curve), swaptions: areaAddress(swaptions), caps: areaAddress(caps) };
  return { inputs, options: EXAMPLE_OPTIONS };
}

export function isOfExample(reference = ""): boolean {
  return splitReference(reference).sheet?.replace(/ \d+$/, "") === MARKET_SHEET;
}

/** Points an input at a range. The user's vols must not be read in the example's unit, nor fitted beside its own. */
export function withRange({ inputs, options }: PaneSettings, kind: InputKind, reference: string): PaneSettings {
  const leaving =
    VOL_INPUTS.includes(kind) && !isOfExample(reference) ? VOL_INPUTS.filter((vols) => isOfExample(inputs[vols])) : [];
  const kept = Object.entries(inputs).filter(([name]) => !leaving.includes(name as InputKind));
  const dropsOptions = leaving.length > 0 && optionsText(options) === optionsText(EXAMPLE_OPTIONS);
  return { inputs: { ...Object.fromEntries(kept), [kind]: reference }, options: dropsOptions ? {} : options };
}
