import { InputError } from "../../errors";
import type { Settings } from "../settings";
import type { Problem } from "./problem";

/** The spectral norm factors a dense matrix of order n²/2 for each bucket. This is the cost of one bucket of 70 rows. */
const MAX_SPECTRAL_WORK = 70 ** 6;
/** Each of `smooth`'s many inner iterations costs a few matrix products a bucket. */
const MAX_SMOOTH_WORK = 250 ** 3;

/** Refuses at once what would take minutes. */
export function requireSolvableSize(
  { buckets }: Problem,
  { objective, norm }: Pick<Settings, "objective" | "norm">,
): void {
  const work = (power: number): number => buckets.reduce((sum, { size }) => sum + size ** power, 0);
  const isSpectral = objective === "target" && norm === "spectral";
  if (isSpectral ? work(6) <= MAX_SPECTRAL_WORK : objective !== "smooth" || work(3) <= MAX_SMOOTH_WORK) return;
  const [option, other] = isSpectral ? ["norm=spectral", "norm=frobenius"] : ["objective=smooth", "objective=stable"];
  throw new InputError(
    `"${option}" can't handle ${buckets[0].size} forwards in ${buckets.length} bucket${buckets.length > 1 ? "s" : ""}. ` +
      `Set a longer period, a shorter horizon${buckets.length > 1 ? " or fewer breaks" : ""}, or use "${other}".`,
  );
}
