import { InputError } from "../../errors";
import { fastSpectrum } from "../../numerics/dense/spectrum";
import { Workspace } from "../../numerics/dense/workspace";
import type { Monitor } from "../../numerics/monitor";
import { diagonal, dotAt, identity, leading, scaled, type Symmetric } from "../../numerics/symmetric";
import { sumOf } from "../../numerics/vectors";
import type { Block } from "../../sdp/program";
import type { Calibration } from "../model";
import type { Objective } from "../settings";
import type { Correlation } from "./correlation";
import type { Design } from "./design";
import { Metric, scaleVols, usualMetric } from "./metric";
import { Prior, type PriorChoice } from "./prior";
import { bandOf, constraintBlocks, type Problem, timeShares } from "./problem";
import { roughness } from "./roughness";
import { requireSolvableSize } from "./sizes";

export interface Choice extends Pick<Calibration, "objective" | "norm" | "alpha">, PriorChoice {
  /** One covariance for each of the problem's buckets. */
  target?: Symmetric[];
}

interface Request extends Choice {
  monitor?: Monitor;
}

const STABLE_ALPHA = 5e-6;
/** A target is trusted more. Under the smaller weight, each day would go on to fit what yesterday left as noise. */
const STABLE_ALPHA_WITH_TARGET = 5e-5;
const TIKHONOV_ALPHA = 1e-6;
/** An entropy prior's eigenvalues are raised to this share of its largest, so that it has an inverse. */
const LEAST_EIGENVALUE = 1e-8;

const DESIGNS: Record<Objective, (problem: Problem, request: Request) => Design> = {
  stable,
  smooth,
  target: nearest,
  entropy,
  trace,
  tikhonov,
};

export function designProgram(problem: Problem, choice: Choice, monitor?: Monitor): Design {
  requireSolvableSize(problem, choice);
  const inUnit = choice.target?.map((matrix) => scaled(matrix, 1 / problem.unit));
  return DESIGNS[choice.objective](problem, { ...choice, target: inUnit, monitor });
}

function withCosts(problem: Problem, costs: (size: number, share: number, bucket: number) => Partial<Block>): Block[] {
  const shares = timeShares(problem);
  return constraintBlocks(problem).map((block, b) => ({ ...block, ...costs(block.size, shares[b], b) }));
}

/** The mean squared relative vol error, plus α Σ τ ‖Y − Y₀‖² in the prior's metric, with τ the share of ln(1 + t). */
function stable(problem: Problem, request: Request): Design {
  const { target, alpha = target ? STABLE_ALPHA_WITH_TARGET : STABLE_ALPHA } = request;
  const { instruments, buckets } = problem;
  const prior = target ? undefined : new Prior(problem, request, request.monitor);
  const vols = prior?.vols ?? scaleVols(target ?? []);
  const metric = usualMetric(problem, prior && request.prior);
  const shares = timeShares(problem, Math.log1p);
  // The metric is triangular, so one centre serves every bucket.
  const centresOf = (correlation: Correlation): Symmetric[] => {
    const centre = metric.matrixIn(new Float64Array(buckets[0].size).fill(1), correlation.matrix());
    return buckets.map(({ size }) => leading(centre, size));
  };
  const centres = prior
    ? centresOf(prior.surface.correlation)
    : (target ?? []).map((matrix, b) => metric.matrixIn(vols[b], matrix));
  return {
    blocks: withCosts(problem, (_size, _share, b) => ({
      basis: metric.basis(vols[b]),
      penalty: { kind: "frobenius", weight: 2 * shares[b], centre: centres[b] },
    })),
    underCorrelation(responses) {
      const changes = responses.map((response, b) => metric.matrixIn(vols[b], response));
      return (correlation) =>
        centresOf(correlation).reduce(
          (sum, { values }, b) => sum + 2 * shares[b] * dotAt(values, changes[b].values),
          0,
        );
    },
    bands: instruments.map(({ band }) => band),
    // A relative error in vol is half that in variance.
    pulls: instruments.map(({ weight }) => ({ weight: weight / (2 * instruments.length * alpha), centre: 1 })),
    scale: alpha,
    alpha,
    prior,
  };
}

function smooth(problem: Problem): Design {
  return {
    blocks: withCosts(problem, (size, share) => ({ penalty: roughness(size, share) })),
    bands: problem.instruments.map(bandOf),
    scale: problem.unit ** 2,
  };
}

function nearest(problem: Problem, request: Request): Design {
  const prior = request.correlation && new Prior(problem, request, request.monitor);
  const { norm, target = prior?.matrices } = request;
  if (!target) {
    throw new InputError(
      `target is empty, but "objective=target" needs one. Give a covariance matrix or an earlier model table as the ` +
        `fifth argument, or choose another objective.`,
    );
  }
  const bands = problem.instruments.map(bandOf);
  if (norm === "frobenius") {
    const blocks = withCosts(problem, (_, share, b) => ({
      penalty: { kind: norm, weight: 2 * share, centre: target[b] },
    }));
    return { blocks, bands, scale: problem.unit ** 2, prior };
  }
  // Each bucket has a radius of its own, which a row ties to the one that is minimised.
  const entries = target.map((_, b) => ({ row: bands.length + b, coefficient: -1 }));
  return {
    blocks: withCosts(problem, (_size, _share, b) => ({
      penalty: { kind: norm, centre: target[b], row: entries[b].row },
    })),
    bands,
    extraRows: entries.map(() => ({ lower: 0, upper: 0 })),
    scalars: [{ lower: 0, upper: Infinity, cost: 1, entries }],
    scale: problem.unit,
  };
}

/** With P = B'B and X = B'YB, the objective is tr Y − ln det Y and a constant. */
function entropy(problem: Problem, request: Request): Design {
  const design = (bases: ArrayLike<number>[][]): Design => ({
    blocks: withCosts(problem, (size, share, b) => ({
      basis: bases[b],
      cost: identity(size, share),
      penalty: { kind: "log-det", weight: share },
    })),
    bands: problem.instruments.map(bandOf),
    scale: 1,
  });
  if (request.target) {
    const { bases, warnings } = squareRoots(request.target);
    return { ...design(bases), warnings };
  }
  const prior = new Prior(problem, request, request.monitor);
  const { vols } = prior;
  if (request.correlation) {
    const { bases, warnings } = squareRoots(
      vols.map(({ length }) => leading(prior.surface.correlation.matrix(), length)),
    );
    return { ...design(bases.map((rows, b) => rows.map((row) => row.map((x, j) => x * vols[b][j])))), prior, warnings };
  }
  const shares = timeShares(problem);
  const metric = new Metric(prior.surface.correlation.matrix());
  return {
    ...design(vols.map((own) => metric.basis(own))),
    prior,
    underCorrelation: (responses) => (correlation) => {
      const near = new Metric(correlation.matrix());
      return -responses.reduce(
        (sum, response, b) => sum + shares[b] * sumOf(diagonal(near.matrixIn(vols[b], response))),
        0,
      );
    },
  };
}

function squareRoots(priors: readonly Symmetric[]): { bases: number[][][]; warnings: string[] } {
  const space = new Workspace();
  const spectra = priors.map((prior) => fastSpectrum(space, prior));
  const floor = LEAST_EIGENVALUE * Math.max(...spectra.map(({ values }) => values[0]));
  const least = Math.min(...spectra.map(({ values }) => values[values.length - 1]));
  if (!(floor > 0 && least > -100 * floor)) {
    throw new InputError(
      `target is not positive definite: its least eigenvalue is ${Number(((least / floor) * LEAST_EIGENVALUE || 0).toPrecision(3))} ` +
        `times its largest. The objective entropy needs a true covariance. Correct it, or use "objective=target".`,
    );
  }
  return {
    bases: spectra.map(({ values, vectors }) =>
      vectors.map((vector, k) => vector.map((x) => x * Math.sqrt(Math.max(values[k], floor)))),
    ),
    warnings:
      least < floor
        ? [`The target is singular, so its eigenvalues were raised to ${LEAST_EIGENVALUE} of the largest.`]
        : [],
  };
}

function trace(problem: Problem): Design {
  return {
    blocks: withCosts(problem, (size, share) => ({ cost: identity(size, share) })),
    bands: problem.instruments.map(bandOf),
    scale: problem.unit,
  };
}

function tikhonov(problem: Problem, { alpha = TIKHONOV_ALPHA }: Request): Design {
  const scale = alpha * problem.unit ** 2;
  return {
    blocks: withCosts(problem, (_, share) => ({ penalty: { kind: "frobenius", weight: 2 * share } })),
    bands: problem.instruments.map(() => undefined),
    pulls: problem.instruments.map((instrument) => {
      const { lower, upper } = bandOf(instrument);
      return { weight: (2 * instrument.quote.weight * instrument.variance ** 2) / scale, centre: (lower + upper) / 2 };
    }),
    scale,
    alpha,
  };
}
