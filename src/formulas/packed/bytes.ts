import { ConvergenceError } from "../../errors";
import { allFits } from "../../lmm/fit";
import { bucketSizes } from "../../lmm/grid";
import { MAX_COVARIANCE_ENTRIES, MAX_FORWARDS } from "../../market/limits";
import type { Model } from "../../lmm/model";
import { type Symmetric, zeros } from "../../numerics/symmetric";
import { fromFormatOne } from "./format-1";
import { checkOutline, MalformedError, type Outline } from "./schema";

// Little-endian: the outline's length as 4 bytes, the outline as JSON in UTF-8, and then as float64 the
// lower triangle of each covariance and of each target, row by row. Nothing is compressed, so nothing can inflate.
const LENGTH_BYTES = 4;
const MAX_OUTLINE_BYTES = 8_000_000;
export const MAX_BYTES = LENGTH_BYTES + MAX_OUTLINE_BYTES + 9 * MAX_COVARIANCE_ENTRIES;

function triangleBytes(sizes: readonly number[]): number {
  return sizes.reduce((sum, size) => sum + 4 * size * (size + 1), 0);
}

export function modelToBytes(model: Model): Uint8Array {
  const matrices = [...model.covariances, ...(model.calibration?.target ?? [])];
  const json = new TextEncoder().encode(JSON.stringify(outlineOf(model)));
  const bytes = new Uint8Array(LENGTH_BYTES + json.length + triangleBytes(matrices.map(({ size }) => size)));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, json.length, true);
  bytes.set(json, LENGTH_BYTES);
  let offset = LENGTH_BYTES + json.length;
  for (const { size, values } of matrices) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, offset += 8) {
        if (!Number.isFinite(values[i * size + j])) throw unstorable("covariance");
        view.setFloat64(offset, values[i * size + j], true);
      }
    }
  }
  return bytes;
}

/** Checked as it will be when read, so that no table is written that can't be opened. */
function outlineOf({ calibration, ...model }: Model): Outline {
  try {
    const outline = {
      ...model,
      calibration: calibration && { ...calibration, hasTarget: calibration.target !== undefined },
    };
    return checkOutline(outline, "model");
  } catch (error) {
    throw error instanceof MalformedError ? unstorable(error.message) : error;
  }
}

function unstorable(field: string): ConvergenceError {
  return new ConvergenceError(
    `The model has no usable value for its ${field}. Check the sizes and units of the inputs.`,
  );
}

export function modelFromBytes(bytes: Uint8Array, format: number): Model {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const jsonLength = bytes.length > LENGTH_BYTES ? view.getUint32(0, true) : Infinity;
  insist(jsonLength <= Math.min(MAX_OUTLINE_BYTES, bytes.length - LENGTH_BYTES), "length");
  let offset = LENGTH_BYTES + jsonLength;
  const stored = parseJson(bytes.subarray(LENGTH_BYTES, offset));
  const outline = checkOutline(format === 1 ? fromFormatOne(stored) : stored, "outline");
  const sizes = checkedSizes(outline);
  const { calibration, ...rest } = outline;
  insist(bytes.length - offset === triangleBytes(sizes) * (calibration?.hasTarget ? 2 : 1), "length");

  const readMatrix = (size: number): Symmetric => {
    const matrix = zeros(size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, offset += 8) {
        const value = view.getFloat64(offset, true);
        insist(Number.isFinite(value), "covariance");
        matrix.values[i * size + j] = matrix.values[j * size + i] = value;
      }
    }
    return matrix;
  };
  const covariances = sizes.map(readMatrix);
  if (!calibration) return { ...rest, covariances };
  const { hasTarget, ...fields } = calibration;
  return { ...rest, covariances, calibration: { ...fields, ...(hasTarget && { target: sizes.map(readMatrix) }) } };
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new MalformedError("outline");
  }
}

/** The size of each bucket, once the parts of the outline are seen to agree with each other. */
function checkedSizes({ curve, grid, conventions, calibration }: Outline): number[] {
  const increases = (times: number[]): boolean => times.every((time, i) => i === 0 || time > times[i - 1]);
  const { times, discounts } = curve;
  insist(increases(times) && times[0] === 0 && times.length === discounts.length, "curve");
  insist(increases(grid.breaks) && grid.period === conventions.period, "grid");
  const sizes = bucketSizes(grid);
  insist(
    sizes.every((size) => size >= 1 && size <= MAX_FORWARDS),
    "grid",
  );
  insist(sizes.reduce((sum, size) => sum + size * size, 0) <= MAX_COVARIANCE_ENTRIES, "grid");
  const fits = calibration ? allFits(calibration) : [];
  insist((calibration?.timeScale ?? sizes).length === sizes.length, "time scale");
  const { tenors = [], correlations = [] } = calibration?.history ?? {};
  insist(
    [correlations, ...correlations].every(({ length }) => length === tenors.length),
    "history",
  );
  insist(
    fits.every(
      ({ quote }) =>
        quote.expiry + ("tenor" in quote ? quote.tenor : Math.max(quote.long, quote.short)) <=
        grid.horizon + grid.period,
    ),
    "quote",
  );
  insist(
    fits.every(({ conflict }) => (conflict?.against ?? []).every((index) => index < fits.length)),
    "conflict",
  );
  return sizes;
}

function insist(isSound: boolean, field: string): void {
  if (!isSound) throw new MalformedError(field);
}
