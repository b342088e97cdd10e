export { SWAPTION_BLACK, SWAPTION_NORMAL } from "./swaption";
export { SWAPTION_IMPLIED_VOL } from "./implied-vol";
export { SWAPTION_GREEKS } from "./greeks";
export { SWAP_ANNUITY, SWAP_RATE } from "./swap";
export { SWAPTION_PRICE } from "./swaption-price";
export { CURVE_BOOTSTRAP, CURVE_DISCOUNT } from "./curve";
export { CAP_IMPLIED_VOL, CAP_PRICE, CAPLET_VOLS } from "./caps";
export { BASKET_COVARIANCE, BASKET_ORDER0, BASKET_ORDER1, BASKET_ORDER2 } from "./basket";
