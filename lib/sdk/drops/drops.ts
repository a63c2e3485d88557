import { type Address, type TransactionReceipt, zeroAddress } from "viem";
import { getChainId, readContract } from "viem/actions";
import type { Drop } from "../../protocol/api/drops.ts";
import type { Funding } from "../../protocol/api/randomness.ts";
import type { NewItem } from "../../protocol/artwork/types.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import type { DropPayload } from "../../protocol/vouchers/voucher-formats.ts";
import type { Requester } from "../requester.ts";
import type { Amount } from "../to-decimal.ts";
import { bindContract, type ContractOptions } from "../transactions/bound-contract.ts";
import { readerOf } from "../transactions/send-call.ts";
import { type SignatureMinting, signatureMinting } from "../vouchers/signature-minting.ts";
import { batchCall, type DelayedReveal, drawCall, revealCall } from "./batch-calls.ts";
import { claimCalls } from "./claim-calls.ts";
import { planFairReveal, type VrfChoice } from "./consumer-calls.ts";
import { type NewPhase, type PhaseOptions, phasesCall, tokenIdFor } from "./phase-calls.ts";
import { type UploadOptions, uploadItems } from "./upload-items.ts";

export type BatchOptions = UploadOptions & {
  hide?: DelayedReveal & {
    /** Once the batch is sold out or closed, a random number from this subscription shuffles its artwork. */
    fair?: VrfChoice;
  };
};

export type DropClient = {
  /**
   * Uploads items and adds them under the next ids. After a failure, call it again: it resumes the upload.
   * @example await drop.addBatch(items, { hide: { secret: newRevealSecret(), placeholder } });
   */
  addBatch(items: NewItem[], options?: BatchOptions): Promise<TransactionReceipt>;
  /**
   * Requests the random number that shuffles a fair batch. Each batch gets only one request, so this refuses while the
   * subscription holds too little for it.
   * @example await drop.draw(0);
   */
  draw(index: number): Promise<TransactionReceipt>;
  /**
   * What the subscription must hold for a fair batch's draw, and by when once it is requested. Null after the answer.
   * @example const { shortfall, deadline } = (await drop.funding(0)) ?? {};
   */
  funding(index: number): Promise<Funding | null>;
  /**
   * Reveals the hidden batch at `index` with its secret or password.
   * @example await drop.reveal(0, secret);
   */
  reveal(index: number, secret: string): Promise<TransactionReceipt>;
  /**
   * Replaces the claim phases.
   * @example await drop.setPhases([{ price: "0.01", perWallet: 2 }], { reset: false });
   */
  setPhases(phases: NewPhase[], options: PhaseOptions): Promise<TransactionReceipt>;
  /**
   * Claims in the active phase, at its price, with the wallet's proof if it is on the allowlist.
   * @example await drop.claim(1);
   */
  claim(quantity: Amount, options?: { tokenId?: Amount; to?: Address }): Promise<TransactionReceipt>;
  /** Issues and redeems the drop's vouchers, in the same way as a token's. */
  signature: SignatureMinting<DropPayload>;
};

const NOT_FAIR = "This batch was not added as a fair one.";

export function dropClient(request: Requester, address: Address, options: ContractOptions): DropClient {
  const { chainId } = options;
  const bound = bindContract(request, address, options);
  const params = { address };
  const readDrop = (): Promise<Drop> => request("GET /api/v1/drops/:address", { params, query: { chainId } });

  return {
    signature: signatureMinting(request, { chainId, contract: address }, bound),

    addBatch: (items, { hide, ...upload } = {}) =>
      bound.sendOne(async (wallet) => {
        const [drop, reader] = [await readDrop(), readerOf(wallet)];
        const stored = await uploadItems(request, items, upload);
        const fair = hide?.fair && (await planFairReveal(reader, hide.fair, address));
        const delayedReveal = hide && { shuffler: fair?.address, ...hide };
        return [...(fair?.calls ?? []), await batchCall(request, reader, drop, stored, delayedReveal)];
      }),

    draw: (index) =>
      bound.sendOne(async (wallet) => {
        const reader = readerOf(wallet);
        const args = [BigInt(index)] as const;
        const { shuffler } = await readContract(reader, {
          address,
          abi: dropAbi,
          functionName: "getBatch",
          args,
        });
        if (shuffler === zeroAddress) throwInvalidRequest(NOT_FAIR);
        return [await drawCall(request, await getChainId(reader), shuffler, ...args)];
      }),

    async funding(index) {
      const query = { chainId, page: index + 1, pageSize: 1 };
      const { items } = await request("GET /api/v1/drops/:address/batches", { params, query });
      const fair = items[0]?.fair ?? throwInvalidRequest(NOT_FAIR);
      if (fair.stage === "drawn") return null;
      return request("GET /api/v1/randomness/consumers/:address/funding", {
        params: { address: fair.contract },
        query: { chainId, request: fair.request ?? undefined },
      });
    },

    reveal: (index, secret) =>
      bound.sendOne(async (wallet) => [
        await revealCall(readerOf(wallet), wallet.account.address, await readDrop(), BigInt(index), secret),
      ]),

    setPhases: (phases, choice) =>
      bound.sendOne(async (wallet) => [
        await phasesCall(request, readerOf(wallet), await readDrop(), phases, choice),
      ]),

    claim: (quantity, { tokenId, to } = {}) =>
      bound.sendOne(async (wallet) => {
        const [drop, payer] = [await readDrop(), wallet.account.address];
        const query = { chainId, wallet: payer, tokenId: tokenId?.toString() };
        const { terms, refusal } = await request("GET /api/v1/drops/:address/standing", { params, query });
        if (!terms) throw new AppError("not_eligible", refusal ?? "");
        const order = {
          payer,
          to: to ?? payer,
          quantity: BigInt(quantity),
          tokenId: tokenIdFor(drop, tokenId),
        };
        return claimCalls(readerOf(wallet), drop, terms, order);
      }),
  };
}
