import { z } from "zod";
import { tokenIdFor } from "@/components/drops/token-id-field.tsx";
import { type CampaignRequest, campaignRequest } from "@/lib/protocol/api/campaigns.ts";
import { positiveAmount, uint } from "@/lib/protocol/api/core/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { RULE_KINDS, type RuleKind } from "@/lib/protocol/campaigns/rules.ts";
import type { Recipient } from "@/lib/protocol/recipients/types.ts";
import { ruleForms } from "./rule-forms.tsx";

const requestFields = z
  .object(campaignRequest.shape)
  .omit({ chainId: true, contract: true, tokenId: true, rule: true });
const commonFields = requestFields.extend({ editionId: uint(256).optional() });

function schemaFor(kind: RuleKind) {
  const { takesList, schemas } = ruleForms[kind];
  const requiredAmounts = takesList ? {} : { quota: positiveAmount, budget: positiveAmount };
  return commonFields.extend({ ...requiredAmounts, ...schemas, kind: z.literal(kind) });
}

type KindSchema = ReturnType<typeof schemaFor>;

/** The API's request, with the chosen rule's fields beside the others instead of nested under `rule`. */
export const campaignForm = z.discriminatedUnion(
  "kind",
  RULE_KINDS.map(schemaFor) as [KindSchema, ...KindSchema[]],
);

export function toRequest(values: z.output<KindSchema>, token: Token, rows: Recipient[]): CampaignRequest {
  return {
    ...requestFields.parse(values),
    tokenId: tokenIdFor(token, values.editionId),
    chainId: token.chainId,
    contract: token.address,
    rule: ruleForms[values.kind].toRule(values, rows),
  };
}
