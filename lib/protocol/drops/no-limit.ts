/** The wait that allows a wallet one claim in a phase. */
export const ONCE = 2 ** 40 - 1;

/** The least limit that a drop reads as none. A list's "unlimited" becomes this. */
export const NO_LIMIT = String(2n ** 64n - 1n);
