export { LMM_BERMUDAN, LMM_BERMUDAN_RISK } from "./bermudan";
