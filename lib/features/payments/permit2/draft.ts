import type { Chain } from "../../../platform/chain/chains.ts";
import type { RelayDraft } from "../../../platform/relayer/schema.ts";
import type { PaymentAsset } from "../../../protocol/api/payments.ts";
import { transferEffect } from "../../../protocol/relays/effects.ts";
import type { Payment } from "../../../protocol/x402/messages.ts";
import {
  encodeSettle,
  findMissingContract,
  formatPermit2Id,
  X402_PROXY,
} from "../../../protocol/x402/permit2.ts";

const equipped = new WeakSet<Chain>();

/** Why a chain cannot settle through Permit2, if it cannot. A chain that can is asked only once. */
export async function whyNoPermit2(chain: Chain): Promise<string | undefined> {
  const missing = equipped.has(chain) ? undefined : await findMissingContract(chain.client);
  if (missing) return `${chain.name} lacks ${missing}.`;
  equipped.add(chain);
  return undefined;
}

/** The relay that settles a payment. It calls the proxy, and counts against the token's budget. */
export function draftPermit2(
  { chainId, address, symbol, decimals }: PaymentAsset,
  authorization: Payment["authorization"],
  signature: Payment["signature"],
): RelayDraft {
  const { from, to, value, nonce } = authorization;
  return {
    chainId,
    contract: address,
    target: X402_PROXY,
    kind: "permit2Transfer",
    oneTimeId: formatPermit2Id({ owner: from, nonce: BigInt(nonce) }),
    effect: transferEffect(to, value),
    data: encodeSettle(address, authorization, signature),
    wallet: from,
    ordered: true,
    amount: BigInt(value),
    symbol,
    decimals,
  };
}
