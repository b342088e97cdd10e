import { createHash } from "node:crypto";
import { CALIBRATE_LMM, LMM_KEY, LMM_MODEL, LMM_SWAPTION, LMM_VEGA } from "../../src/formulas";
import { isPackedText } from "../../src/formulas/packed";
import { keepPacked, keptPacked } from "../../src/formulas/packed/keys";
import type { Table } from "../../src/ranges/cells";

const curve = [
  [1, 0.96],
  [5, 0.8],
];
const vols = (first: number) => [
  ["", "1Y", "2Y"],
  ["1Y", first, 0.19],
  ["2Y", 0.21, 0.195],
];
const table = CALIBRATE_LMM(curve, vols(0.2)) as Table;
const key = LMM_KEY(table) as string;

it("stands for the table, as a model and as a target", () => {
  expect(LMM_SWAPTION([[key]], 1, 2)).toEqual(LMM_SWAPTION(table, 1, 2));
  expect(LMM_VEGA(`${key} at 'A sheet'!B2`, 1, 2)).toEqual(LMM_VEGA(table, 1, 2));
  expect(CALIBRATE_LMM(curve, vols(0.22), null, null, key)).toEqual(
    CALIBRATE_LMM(curve, vols(0.22), null, null, table),
  );
  expect(LMM_KEY(key)).toBe(key);
});

it("is half the SHA-256 of the packed model, however the table was copied", () => {
  const [packed] = table.flat().filter(isPackedText);
  const [format, , , base64] = packed.split(":");
  const digest = createHash("sha256").update(`${format}:`).update(base64, "base64").digest("hex");
  expect(key).toBe(`LMM key ${digest.slice(0, 32)}`);
  expect(LMM_KEY([["", ` '${packed}`]])).toBe(key);
});

it("tells apart models that differ in their last bit, after more than stay unpacked", () => {
  const variances = Array.from({ length: 12 }, (_, i) => (i === 1 ? 0.25 + 2 ** -54 : 0.25 + i / 100));
  const tables = variances.map((variance) => LMM_MODEL(curve, variance));
  const keys = tables.map((model) => LMM_KEY(model));
  expect(new Set(keys).size).toBe(12);
  expect(keys.map((model) => LMM_SWAPTION(model, 1, 1))).toEqual(tables.map((model) => LMM_SWAPTION(model, 1, 1)));
});

it.each([
  ["unknown", `LMM key ${"0".repeat(32)}`, /doesn't hold its model.*call LMM_KEY/],
  ["cut off", key.slice(0, -1), /edited or cut off/],
  ["among other cells", [["Model key"], [key]], /2 cells, with a key among them/],
])("is refused when it is %s", (_, model, message) => {
  expect(() => LMM_SWAPTION(model, 1, 1)).toThrow(message);
  expect(() => CALIBRATE_LMM(curve, vols(0.2), null, null, model)).toThrow(message);
});

it("is not given to a damaged table", () => {
  const edited = table.map((row) => row.map((cell) => (isPackedText(cell) ? cell.slice(0, -4) : cell)));
  expect(() => LMM_KEY(edited)).toThrow(/damaged/);
});

it("lets go of the model that was used longest ago, once memory is full", () => {
  const large = Array(500).fill("text");
  for (const digest of ["a", "b"]) keepPacked(digest, large);
  keptPacked("a");
  keepPacked("c", large);
  expect(["a", "b", "c"].filter(keptPacked)).toEqual(["a", "c"]);
});
