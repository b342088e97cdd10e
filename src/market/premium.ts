import { type Curve, discount } from "./curve";
import { evenLegs } from "./legs";
import type { Schedule } from "./swap";
import { tradedLegs, tradedSwap } from "./underlying";

export const PREMIUMS = ["spot", "forward"] as const;
export const SETTLEMENTS = ["physical", "cash price", "par yield"] as const;

export interface PremiumTerms {
  premium?: (typeof PREMIUMS)[number];
  settlement?: (typeof SETTLEMENTS)[number];
}

/** What turns a swaption's undiscounted payoff on the rate into its premium. */
export function premiumAnnuity(
  curve: Curve,
  expiry: number,
  tenor: number,
  schedule: Schedule,
  { premium, settlement }: PremiumTerms,
): number {
  const { rate, annuity } = tradedSwap(curve, expiry, tenor, schedule);
  if (premium !== "forward" && settlement !== "par yield") return annuity;
  const startDiscount = discount(curve, tradedLegs(curve, expiry, tenor, schedule).fixed[0].start);
  const atStart = settlement === "par yield" ? parYieldAnnuity(rate, tenor, schedule) : annuity / startDiscount;
  return premium === "forward" ? atStart : atStart * startDiscount;
}

/** The fixed leg in even periods, discounted at the swap rate itself. */
function parYieldAnnuity(rate: number, tenor: number, schedule: Schedule): number {
  const { fixed } = evenLegs(0, tenor, schedule);
  return fixed.reduceRight((later, { accrual }) => (accrual + later) / (1 + accrual * rate), 0);
}
