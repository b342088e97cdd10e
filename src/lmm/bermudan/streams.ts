/** The first block of each use of random numbers. Prices start from block 0, and no use reaches the next. */
export const TRAINING_STREAM = 2 ** 28;
export const OUTER_STREAM = 2 ** 29;
export const INNER_STREAM = 2 ** 30;
