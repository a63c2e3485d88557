"use client";

import { useSponsorship } from "@/components/sponsorships/use-sponsorship.ts";
import { useToken } from "@/components/tokens/use-token.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";

/**
 * Says whether a token accepts signed transfers, and whether the operator pays their gas. It returns
 * undefined until both are known.
 */
export function useGasless(
  token: Pick<Token, "chainId" | "address">,
): { authorizes: boolean; gasless: boolean } | undefined {
  const detail = useToken(token).data;
  const sponsorship = useSponsorship(token);
  return (
    detail &&
    sponsorship && { authorizes: detail.authorizes, gasless: detail.authorizes && sponsorship.enabled }
  );
}
