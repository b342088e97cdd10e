import type { Fixing } from "./fixing";
import type { SwapAtExpiry } from "./swap-rate";
export function requireLightTail(fixing: Fixing, swap: SwapAtExpiry): void {}
