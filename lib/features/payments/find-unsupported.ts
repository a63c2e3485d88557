import { z } from "zod";
import type { FacilitatorRequest } from "../../protocol/api/payments.ts";
import { transferMethod } from "../../protocol/x402/messages.ts";
import { chainIdOf } from "../../protocol/x402/networks.ts";
import type { Refusal } from "./refusal.ts";

const kind = z.object({
  scheme: z.string(),
  network: z.string().optional(),
  extra: z.object({ assetTransferMethod: z.unknown().optional() }).nullish().catch(undefined),
});

/** Version 2 names its choice in `accepted`, and version 1 at the top. */
const chosenKind = z.union([z.object({ accepted: kind }).transform(({ accepted }) => accepted), kind]);

/**
 * Refuses other schemes, networks and transfer methods by name. Each has a payload of its own shape, which would
 * otherwise be refused as unreadable.
 */
export function findUnsupported({
  paymentPayload,
  paymentRequirements,
}: FacilitatorRequest): Refusal | undefined {
  const asked = kind.safeParse(paymentRequirements).data;
  const chosen = chosenKind.safeParse(paymentPayload).data;
  if (asked && asked.scheme !== "exact")
    return { reason: "unsupported_scheme", message: 'Only the scheme "exact" is settled here.' };
  if (chosen && chosen.scheme !== "exact")
    return { reason: "invalid_scheme", message: 'The payment is not under the scheme "exact".' };

  for (const { network, extra } of [asked ?? [], chosen ?? []].flat()) {
    if (network && chainIdOf(network) === undefined)
      return { reason: "invalid_network", message: "Only EVM networks are settled here." };
    if (!transferMethod.nullish().safeParse(extra?.assetTransferMethod).success) {
      const message = 'Only the transfer methods "eip3009" and "permit2" are settled here.';
      return { reason: "unsupported_scheme", message };
    }
  }
  return undefined;
}
