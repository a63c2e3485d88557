/** The wait between claims, in seconds, that allows a wallet only one claim in a phase. */
export const SINGLE_CLAIM_WAIT = 2 ** 40 - 1;

/** The smallest limit that a drop treats as no limit. An allowlist's "unlimited" becomes this. */
export const NO_LIMIT = String(2n ** 64n - 1n);
