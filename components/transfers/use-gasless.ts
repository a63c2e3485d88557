"use client";

import { useSponsorship } from "@/components/sponsorships/use-sponsorship.ts";
import { useToken } from "@/components/tokens/use-token.ts";
import { useNeedsOtherOwners } from "@/components/web3/use-needs-other-owners.ts";
import type { Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";

/** `gasless` is true if the token has a signed transfer and the operator pays for it. */
type Support = Pick<TokenDetail, "authorizes" | "transferKind"> & { gasless: boolean };

/** Says what a token's holders can sign, and who pays the gas. It returns undefined until both are known. */
export function useGasless(token: Pick<Token, "chainId" | "address">): Support | undefined {
  const detail = useToken(token).data;
  const sponsorship = useSponsorship(token);
  if (!detail || !sponsorship) return undefined;
  const { authorizes, transferKind } = detail;
  return { authorizes, transferKind, gasless: transferKind !== null && sponsorship.enabled };
}

/**
 * The same for a send or a burn that the connected wallet signs now. Such a signature lasts an hour, and a Safe's other
 * owners can take days, so that Safe sends a transaction of its own.
 */
export function useGaslessSpend(token: Pick<Token, "chainId" | "address">): Support | undefined {
  const support = useGasless(token);
  const needsOtherOwners = useNeedsOtherOwners(token.chainId);
  if (!support || needsOtherOwners === undefined) return undefined;
  return { ...support, gasless: support.gasless && !needsOtherOwners };
}
