// Steps of a square-root process, on a block with the rows below.
import { loadSplat, minus, plus, plusProduct, splat, times } from "../lanes";
import { ROW_BYTES } from "./block";
import { clamp, over, squareRoot } from "./operations";

const LANE: usize = sizeof<Lane>();
/** After the row of z: its integral so far, the variance of that which z's ends leave open, and scratch. */
const INTEGRAL: usize = ROW_BYTES;
const OPEN: usize = 2 * ROW_BYTES;
const DRAW: usize = 3 * ROW_BYTES;
/** Keeps 0/0 out, without a branch. */
const TINY: f64 = 1e-300;

function positivePart(x: Lane): Lane {
  return clamp<Lane>(x, splat<Lane>(0), splat<Lane>(f64.MAX_VALUE));
}

/** A moment is stored as a constant and a slope in z. */
function moment(moments: usize, index: usize, z: Lane): Lane {
  return plusProduct<Lane>(loadSplat<Lane>(moments + 16 * index), loadSplat<Lane>(moments + 16 * index + 8), z);
}

/** From 0 for a certain variable towards 1. */
function spreadOf(mean: Lane, variance: Lane): Lane {
  const stdDev = squareRoot<Lane>(positivePart(variance));
  return over<Lane>(stdDev, plus<Lane>(plus<Lane>(mean, stdDev), splat<Lane>(TINY)));
}

/** Turns each spread of a row into ((p + qN)⁺)², with p and q interpolated in a table of `nodes` even intervals. */
function draw(row: usize, normals: usize, table: usize, nodes: f64): void {
  for (let offset: usize = 0; offset < ROW_BYTES; offset += 8) {
    const place = nodes * load<f64>(row + offset);
    const normal = load<f64>(normals + offset);
    const at = table + ((<usize>(<i32>place)) << 4);
    const before = load<f64>(at) + load<f64>(at, 8) * normal;
    const root = before + (place - floor(place)) * (load<f64>(at, 16) + load<f64>(at, 24) * normal - before);
    store<f64>(row + offset, 0.5 * root * (root + abs(root)));
  }
}

/**
 * Draws z's end, and adds the regression of its integral on that. The moments are the end's mean and variance, the
 * integral's, and their covariance.
 */
export function addVarianceSubstep(block: usize, moments: usize, normals: usize, table: usize, nodes: f64): void {
  for (let at = block; at < block + ROW_BYTES; at += LANE) {
    const z = load<Lane>(at);
    store<Lane>(at + DRAW, spreadOf(moment(moments, 0, z), moment(moments, 1, z)));
  }
  draw(block + DRAW, normals, table, nodes);
  for (let at = block; at < block + ROW_BYTES; at += LANE) {
    const z = load<Lane>(at);
    const endMean = moment(moments, 0, z);
    const covariance = moment(moments, 4, z);
    const slope = over<Lane>(covariance, plus<Lane>(moment(moments, 1, z), splat<Lane>(TINY)));
    const end = times<Lane>(endMean, load<Lane>(at + DRAW));
    const integral = positivePart(plusProduct<Lane>(moment(moments, 2, z), slope, minus<Lane>(end, endMean)));
    const open = minus<Lane>(moment(moments, 3, z), times<Lane>(slope, covariance));
    store<Lane>(at, end);
    store<Lane>(at + INTEGRAL, plus<Lane>(load<Lane>(at + INTEGRAL), integral));
    store<Lane>(at + OPEN, plus<Lane>(load<Lane>(at + OPEN), open));
  }
}

/** Draws what is left open of the integral, and turns that into z's mean over the step. */
export function finishVarianceStep(block: usize, duration: f64, normals: usize, table: usize, nodes: f64): void {
  for (let at = block; at < block + ROW_BYTES; at += LANE) {
    store<Lane>(at + DRAW, spreadOf(load<Lane>(at + INTEGRAL), load<Lane>(at + OPEN)));
  }
  draw(block + DRAW, normals, table, nodes);
  for (let at = block; at < block + ROW_BYTES; at += LANE) {
    const integral = times<Lane>(load<Lane>(at + INTEGRAL), load<Lane>(at + DRAW));
    store<Lane>(at + INTEGRAL, times<Lane>(integral, splat<Lane>(1 / duration)));
  }
}
