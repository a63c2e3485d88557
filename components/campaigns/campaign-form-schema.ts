import { z } from "zod";
import { tokenIdFor } from "@/components/drops/token-id-field.tsx";
import { type CampaignRequest, campaignRequest, holdersRule } from "@/lib/protocol/api/campaigns.ts";
import { digits, positiveAmount, uint } from "@/lib/protocol/api/core/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import type { Recipient } from "@/lib/protocol/recipients/types.ts";

const requested = z
  .object(campaignRequest.shape)
  .omit({ chainId: true, contract: true, tokenId: true, rule: true });
const terms = requested.extend({ editionId: uint(256).optional() });
const bounded = terms.extend({ quota: positiveAmount, budget: positiveAmount });

/** The API's request with its rule laid flat, since each kind of rule shows other fields. */
export const campaignForm = z.discriminatedUnion("kind", [
  terms.extend({ kind: z.literal("list") }),
  bounded.extend({ ...holdersRule.shape, fromBlock: digits.optional() }),
  bounded.extend({ kind: z.literal("anyone") }),
]);

export type CampaignValues = z.output<typeof campaignForm>;

export function toRequest(values: CampaignValues, token: Token, rows: Recipient[]): CampaignRequest {
  return {
    ...requested.parse(values),
    tokenId: tokenIdFor(token, values.editionId),
    chainId: token.chainId,
    contract: token.address,
    rule: toRule(values, rows),
  };
}

function toRule(values: CampaignValues, rows: Recipient[]): CampaignRequest["rule"] {
  if (values.kind === "holders") return z.object(holdersRule.shape).parse(values);
  if (values.kind === "anyone") return { kind: "anyone" };
  return { kind: "list", recipients: rows.map(({ address, amount }) => ({ address, amount })) };
}
