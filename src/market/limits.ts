/** Rows of the largest covariance matrix: 60 years of quarterly forwards are 239. */
export const MAX_FORWARDS = 360;
export const MAX_QUOTES = 3000;
/** The sum over buckets of rows squared, which bounds a solve's memory and the model table's size. */
export const MAX_COVARIANCE_ENTRIES = 5_000_000;
