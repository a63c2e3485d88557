import type { Address } from "viem";
import type { PolicyLayers } from "../../protocol/access/find-denial.ts";
import type { WalletSession } from "./schema.ts";

/** The access token that a request carried. `layers` holds its base's policies, then any that it adds. */
export type CallerAccessToken = { id: string; layers: PolicyLayers; isDerived: boolean };

/** A signed-in wallet has an address. The admin key is an operator with no address. An anonymous caller is neither. */
export type Caller = {
  address?: Address;
  isOperator: boolean;
  accessToken?: CallerAccessToken;
  /** The session of an embedded wallet's user. */
  embedded?: WalletSession;
  /** Why the caller's bearer credential is invalid. If this is set, every route refuses the request. */
  authError?: string;
};

export const isAdminKey = ({ isOperator, address }: Caller): boolean => isOperator && !address;

/** Returns a string that tells this caller from others, or undefined for an anonymous caller. */
export function callerIdOf(caller: Caller): string | undefined {
  return (
    caller.address ??
    caller.accessToken?.id ??
    caller.embedded?.address ??
    (caller.isOperator ? "admin" : undefined)
  );
}
