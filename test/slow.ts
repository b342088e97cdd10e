/** Whether to run the cases that would take `npm test` past six minutes. `.ci/run` runs them as a step of their own. */
export const WITH_SLOW_CASES = process.env.LMM_SLOW_CASES === "1";
