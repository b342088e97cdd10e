import { multiply, multiplySymmetric, transpose, TRANSPOSE_LEFT } from "./dense/algebra";
import { fastSpectrum } from "./dense/spectrum";
import type { Dense, Workspace } from "./dense/workspace";
import type { Symmetric } from "./symmetric";

/** A direction whose standard deviation is under this share of the largest counts as having none. */
const NULL_SHARE = 0.01;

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
 * The symmetric H from a noisy estimate of HR, for the symmetric root R. Along R's eigenvectors each entry of H is
 * estimated twice, and the estimate that divides by the larger root counts for more. Between two directions that have
 * hardly any variance there is only noise, and H is left near zero.
 */
export function overRoot(
  space: Workspace,
  covariance: Symmetric,
  product: (i: number, j: number) => number,
): Symmetric {
  const { size } = covariance;
  const { roots, basis } = decompose(space, covariance);
  const [half, , columns, work] = space.temporaries(size);
  const rotate = (by: Dense): void => {
    multiply(space, half, work, by);
    multiply(space, work, by, half, TRANSPOSE_LEFT);
  };
  for (let i = 0; i < size; i++) space.row(work, i).set(roots.map((_, j) => product(i, j)));
  transpose(space, columns, basis);
  rotate(columns);
  const rotated = roots.map((_, i) => space.row(work, i).slice());
  const floor = (NULL_SHARE * roots[0]) ** 3 || 1;
  const weights = roots.map((root) => root * root);
  roots.forEach((root, i) => {
    const row = space.row(work, i);
    roots.forEach((other, j) => {
      row[j] =
        (weights[j] * rotated[i][j] + weights[i] * rotated[j][i]) / (weights[i] * root + weights[j] * other + floor);
    });
  });
  rotate(basis);
  return space.read(work);
}
