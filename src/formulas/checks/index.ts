export { BASKET_EXACT, BASKET_HEDGE_ERROR, BASKET_MC } from "./basket";
export { LMM_CHECK, LMM_MC, LMM_WEIGHTS } from "./lmm";
export { LMM_CMS, LMM_PATHS, LMM_SPREAD_OPTION } from "./swap-rates";
