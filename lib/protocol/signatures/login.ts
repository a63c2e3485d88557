import type { Address } from "viem";
import { createSiweMessage } from "viem/siwe";
import { MINUTE } from "../time.ts";

export const LOGIN_STATEMENT = "Sign in to Countersign. This costs nothing and moves no funds.";

/** How long a nonce, and so a message, can wait for its signature. */
export const LOGIN_LIFETIME = 10 * MINUTE;

/** The Sign-In with Ethereum message that the server accepts. */
export function loginMessage(login: {
  origin: string;
  address: Address;
  chainId: number;
  nonce: string;
}): string {
  const { origin, ...fields } = login;
  return createSiweMessage({
    ...fields,
    domain: new URL(origin).host,
    uri: origin,
    version: "1",
    statement: LOGIN_STATEMENT,
    expirationTime: new Date(Date.now() + LOGIN_LIFETIME * 1000),
  });
}
