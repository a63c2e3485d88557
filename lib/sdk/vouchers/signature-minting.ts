import type { Address, TransactionReceipt } from "viem";
import type { SignedVoucher } from "../../protocol/api/vouchers.ts";
import type { MintPayload } from "../../protocol/vouchers/mint-request.ts";
import type { SignedPayload } from "../../protocol/vouchers/voucher-formats.ts";
import { type Landed, relays, type WaitOptions } from "../relays.ts";
import type { Requester, RequestOptions } from "../requester.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import type { BoundContract } from "../transactions/bound-contract.ts";
import { readerOf, type Wallet } from "../transactions/send-call.ts";
import { mintCalls } from "./mint-calls.ts";

export type PayloadToSign = {
  to: string;
  /** Which of an edition's tokens to mint. */
  tokenId?: Amount;
  quantity: Amount;
  /** Per whole token. Free if left out. */
  price?: Amount;
  /** For the whole voucher, in place of `price`. */
  totalPrice?: Amount;
  /** The chain's own coin if left out. */
  currencyAddress?: string;
  /** Now if left out. */
  mintStartTime?: Date | string;
  /** In ten years if left out. */
  mintEndTime?: Date | string;
  /** The token's `primarySaleRecipient()` if left out. */
  primarySaleRecipient?: string;
};

export type SignatureMinting<Payload = MintPayload> = {
  /**
   * Has the server sign and store a voucher.
   * @example const voucher = await signature.generate({ to, quantity: 100, price: 0.5 });
   */
  generate(request: PayloadToSign, options?: RequestOptions): Promise<SignedVoucher<Payload>>;
  /**
   * Has the server sign up to 10,000 vouchers, all or none, and returns them in order.
   * @example const vouchers = await signature.generateBatch(winners.map((to) => ({ to, quantity: 5 })));
   */
  generateBatch(requests: PayloadToSign[], options?: RequestOptions): Promise<SignedVoucher<Payload>[]>;
  /**
   * Whether the voucher can be redeemed now.
   * @example if (await signature.verify(voucher)) await signature.mint(voucher);
   */
  verify(voucher: SignedPayload): Promise<boolean>;
  /**
   * Redeems a voucher, after approving its price if that is in an ERC-20.
   * @example const { transactionHash } = await signature.mint(voucher);
   */
  mint(voucher: SignedPayload): Promise<TransactionReceipt>;
  /**
   * Redeems vouchers in as few transactions as it can, and returns every receipt, approvals included. If one
   * fails, the error's `details.receipts` holds those that landed.
   * @example await signature.mintBatch(vouchers);
   */
  mintBatch(vouchers: SignedPayload[]): Promise<TransactionReceipt[]>;
  /**
   * Has the relayer redeem a free voucher, and waits until it is confirmed. It needs no wallet.
   * @example await signature.relay(voucher);
   */
  relay(voucher: SignedPayload, options?: WaitOptions): Promise<Landed>;
};

export function signatureMinting<Payload>(
  request: Requester,
  { chainId, contract }: { chainId?: number; contract: Address },
  bound: BoundContract,
): SignatureMinting<Payload> {
  const plan = (vouchers: SignedPayload[]) => (wallet: Wallet) =>
    mintCalls(readerOf(wallet), { payer: wallet.account.address, contract }, vouchers);

  return {
    generate: async (terms, options) =>
      (await request("POST /api/v1/vouchers", {
        ...options,
        body: { chainId, contract, ...toWire(terms) },
      })) as SignedVoucher<Payload>,
    async generateBatch(requests, options) {
      const body = { chainId, contract, requests: requests.map(toWire) };
      return (await request("POST /api/v1/vouchers/batch", { ...options, body }))
        .vouchers as SignedVoucher<Payload>[];
    },
    async verify({ payload, signature }) {
      return (
        await request("POST /api/v1/vouchers/verify", { body: { chainId, contract, payload, signature } })
      ).valid;
    },
    mint: (voucher) => bound.sendOne(plan([voucher])),
    mintBatch: (vouchers) => bound.send(plan(vouchers)),
    relay: ({ payload, signature }, options) =>
      relays(request).land(
        { kind: "mintWithSignature", chainId, contract, message: payload, signature },
        options,
      ),
  };
}

function toWire(terms: PayloadToSign): { [Key in keyof PayloadToSign]: string } {
  const { tokenId, quantity, price, totalPrice, mintStartTime, mintEndTime } = terms;
  // An invalid Date goes as its text, so that the server's error names the field.
  const iso = (time?: Date | string): string | undefined =>
    time instanceof Date ? (time.toJSON() ?? String(time)) : time;
  return {
    ...terms,
    tokenId: tokenId?.toString(),
    quantity: toDecimal(quantity),
    price: price === undefined ? undefined : toDecimal(price),
    totalPrice: totalPrice === undefined ? undefined : toDecimal(totalPrice),
    mintStartTime: iso(mintStartTime),
    mintEndTime: iso(mintEndTime),
  };
}
