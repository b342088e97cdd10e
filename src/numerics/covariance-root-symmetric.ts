import { multiply, multiplySymmetric, transpose, TRANSPOSE_LEFT } from "./dense/algebra";
import { fastSpectrum } from "./dense/spectrum";
import type { Dense, Workspace } from "./dense/workspace";
import type { Symmetric } from "./symmetric";

/** A direction whose standard deviation is under this share of the largest counts as having none. */
const NULL_SHARE = 1e-3;

/** The roots of the eigenvalues, and the eigenvectors as the rows of a temporary of the workspace. */
function decompose(space: Workspace, covariance: Symmetric): { roots: number[]; basis: Dense } {
  const { values, vectors } = fastSpectrum(space, covariance);
  const basis = space.temporaries(covariance.size)[1];
  vectors.forEach((vector, k) => space.row(basis, k).set(vector));
  return { roots: values.map((value) => Math.sqrt(Math.max(0, value))), basis };
}

/** The symmetric R with R² the covariance. Unlike Cholesky's root, it is continuous even where the rank changes. */
export function symmetricRoot(space: Workspace, covariance: Symmetric): Symmetric {
  const { roots, basis } = decompose(space, covariance);
  const [, , scaled, result] = space.temporaries(covariance.size);
  roots.forEach((root, k) => space.row(scaled, k).set(space.row(basis, k).map((entry) => root * entry)));
  multiplySymmetric(space, result, basis, scaled, TRANSPOSE_LEFT);
  return space.read(result);
}

/**
 * Turns a gradient on the symmetric root into one on the covariance: the G of RG + GR = gradient. Between two directions
 * that have no variance the root has no derivative, and G is left at zero.
 */
export function gradientThroughRoot(space: Workspace, covariance: Symmetric, gradient: Symmetric): Symmetric {
  const { roots, basis } = decompose(space, covariance);
  const [half, , columns, work] = space.temporaries(covariance.size);
  const rotate = (by: Dense): void => {
    multiply(space, half, work, by);
    multiplySymmetric(space, work, by, half, TRANSPOSE_LEFT);
  };
  space.load(gradient, work);
  transpose(space, columns, basis);
  rotate(columns);
  const floor = (NULL_SHARE * roots[0]) ** 2 || 1;
  roots.forEach((root, i) => {
    const row = space.row(work, i);
    roots.forEach((other, j) => (row[j] *= (root + other) / ((root + other) ** 2 + floor)));
  });
  rotate(basis);
  return space.read(work);
}
