import type { Address } from "viem";

/** A signed-in wallet has an address. The admin key is an operator without one, and a stranger is neither. */
export type Caller = { address?: Address; isOperator: boolean };
