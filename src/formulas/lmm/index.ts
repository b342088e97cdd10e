export { CALIBRATE_LMM, LMM_MODEL } from "./models";
export { LMM_CORRELATION, LMM_COVARIANCE, LMM_FACTORS, LMM_FIT, LMM_INFO } from "./inspection";
export { LMM_SWAPTION, LMM_VOL } from "./prices";
export { LMM_BOUNDS, LMM_HEDGE, LMM_VEGA } from "./risk";
export { LMM_GRID } from "./grid";
export { LMM_SPREAD_VEGA, LMM_SPREAD_VOL, LMM_SWAP_CORRELATION } from "./correlation";
export { LMM_CAP, LMM_CAP_VEGA } from "./caps";
