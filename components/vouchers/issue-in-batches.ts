import { sha256, stringToBytes } from "viem";
import { request } from "@/components/data/api.ts";
import { formatAmount } from "@/lib/protocol/amount.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import type { VoucherTerms } from "@/lib/protocol/api/vouchers.ts";
import { limits } from "@/lib/protocol/limits.ts";
import { countedIds } from "@/lib/protocol/vouchers/counted-ids.ts";

export type IssuedVoucher = { id: string; to: string; quantity: string };

/**
 * Issues any number of vouchers, and reports them as they come. Until the last batch is in, the browser remembers
 * the run, so the same list and terms after a failure or a reload carry on without issuing any voucher twice.
 */
export async function issueInBatches(
  token: Token,
  requests: VoucherTerms[],
  onProgress: (issued: IssuedVoucher[]) => void,
): Promise<IssuedVoucher[]> {
  const target = { chainId: token.chainId, contract: token.address };
  const storageKey = `countersign.issue.${sha256(stringToBytes(JSON.stringify([target, requests])))}`;
  const runId = localStorage.getItem(storageKey) ?? countedIds()();
  localStorage.setItem(storageKey, runId);

  let issued: IssuedVoucher[] = [];
  while (issued.length < requests.length) {
    const batch = requests.slice(issued.length, issued.length + limits.batchVouchers);
    const { vouchers } = await request("POST /api/v1/vouchers/batch", {
      body: { ...target, requests: batch },
      idempotencyKey: `${runId}:${issued.length}`,
    });
    issued = issued.concat(
      vouchers.map(({ id, payload }) => ({
        id,
        to: payload.to,
        quantity: formatAmount(BigInt(payload.quantity), token),
      })),
    );
    onProgress(issued);
  }
  localStorage.removeItem(storageKey);
  return issued;
}
