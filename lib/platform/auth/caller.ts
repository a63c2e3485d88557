import type { Address } from "viem";
import type { Layers } from "../../protocol/access/judge.ts";
import type { WalletSession } from "./schema.ts";

export type Token = { id: string; layers: Layers; isDerived: boolean };

/** A signed-in wallet has an address. The admin key is an operator without one, and a stranger has nothing. */
export type Caller = {
  address?: Address;
  isOperator: boolean;
  token?: Token;
  embedded?: WalletSession;
  /** Why their bearer is no good. Every route refuses them. */
  fault?: string;
};

export const isAdminKey = ({ isOperator, address }: Caller): boolean => isOperator && !address;

/** Tells one caller from another. Strangers have no name. */
export function nameOf(caller: Caller): string | undefined {
  return (
    caller.address ??
    caller.token?.id ??
    caller.embedded?.address ??
    (caller.isOperator ? "admin" : undefined)
  );
}
