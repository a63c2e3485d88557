import type { Address, Hex, TransactionReceipt } from "viem";
import { readAddress } from "../../protocol/address.ts";
import { parseAmount } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Authorization, AuthorizationKind, Message } from "../../protocol/signatures/authorizations.ts";
import { countedIds } from "../../protocol/vouchers/counted-ids.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import type { BoundContract } from "../transactions/bound-contract.ts";
import { readerOf, type Wallet } from "../transactions/send-call.ts";
import { type Permit, permitCall, signPermit } from "./permits.ts";
import { signAuthorization, windowUntil } from "./sign-authorization.ts";
import { assertSpentIn, cancelCall, submitCall } from "./submit-authorization.ts";

export type BurnTerms = {
  amount: Amount;
  /** When the authorization expires. The default is in an hour. */
  validUntil?: Date | string;
  /** The default is the next nonce in a sequence, which makes all but the first about 17,000 gas cheaper. */
  nonce?: Hex;
};

export type TransferTerms = BurnTerms & { to: string };

export type AuthorizedTransfers = {
  /** @example await countersign.relays.land(await authorization.signTransfer({ to, amount: "2.5" })); */
  signTransfer(terms: TransferTerms): Promise<Authorization<"transferWithAuthorize">>;
  /** @example const burn = await authorization.signBurn({ amount: 10 }); */
  signBurn(terms: BurnTerms): Promise<Authorization<"burnWithAuthorize">>;
  /**
   * Signs an EIP-3009 transfer, which USDC also accepts.
   * @example const payment = await authorization.signTransferWithAuthorization({ to, amount: 1 });
   */
  signTransferWithAuthorization(terms: TransferTerms): Promise<Authorization<"transferWithAuthorization">>;
  /**
   * Signs an EIP-3009 transfer that only its recipient can submit. The relayer therefore cannot.
   * @example const deposit = await authorization.signReceiveWithAuthorization({ to: vault, amount: 1 });
   */
  signReceiveWithAuthorization(terms: TransferTerms): Promise<Authorization<"receiveWithAuthorization">>;
  /**
   * Signs the cancellation of an authorization of any kind. It takes effect once it lands.
   * @example await countersign.relays.land(await authorization.signCancel(transfer.message.nonce));
   */
  signCancel(nonce: Hex): Promise<Authorization<"cancelAuthorization">>;
  /**
   * Signs an EIP-2612 permit.
   * @example await authorization.submit(await authorization.signPermit({ spender, amount: 5 }));
   */
  signPermit(terms: Omit<BurnTerms, "nonce"> & { spender: string }): Promise<Permit>;
  /**
   * Sends anyone's authorization or permit from the wallet, which pays the gas. It throws if the nonce was
   * spent already, even on a token that does not revert then.
   * @example const { transactionHash } = await authorization.submit(transfer);
   */
  submit(signed: Authorization | Permit): Promise<TransactionReceipt>;
  /**
   * Cancels one of the wallet's own authorizations with a transaction. A token such as USDC also needs a signature.
   * @example await authorization.cancel(transfer.message.nonce);
   */
  cancel(nonce: Hex): Promise<TransactionReceipt>;
};

function toAddress(text: string): Address {
  const { address, problem } = readAddress(text);
  if (address) return address;
  throw new AppError("invalid_request", problem);
}

export function authorizedTransfers(
  address: Address,
  contract: BoundContract,
  wallet?: Wallet,
): AuthorizedTransfers {
  const nextNonce = countedIds();

  async function sign<Kind extends AuthorizationKind>(
    kind: Kind,
    message: Message<Kind>,
  ): Promise<Authorization<Kind>> {
    return signAuthorization(wallet as Wallet, (await contract.describe()).domain, kind, message);
  }

  async function spendFields({
    amount,
    nonce = nextNonce(),
  }: BurnTerms): Promise<{ from: Address; value: string; nonce: Hex }> {
    const { unit } = await contract.describe();
    return {
      from: (wallet as Wallet).account.address,
      value: String(parseAmount(toDecimal(amount), unit)),
      nonce,
    };
  }

  async function withInclusiveWindow(terms: BurnTerms): Promise<Message<"burnWithAuthorize">> {
    const [createTime, expireTime] = windowUntil(terms.validUntil);
    return { ...(await spendFields(terms)), createTime, expireTime };
  }

  async function withExclusiveWindow(terms: TransferTerms): Promise<Message<"transferWithAuthorization">> {
    const [validAfter, validBefore] = windowUntil(terms.validUntil);
    return { ...(await spendFields(terms)), to: toAddress(terms.to), validAfter, validBefore };
  }

  return {
    signTransfer: async (terms) =>
      sign("transferWithAuthorize", { ...(await withInclusiveWindow(terms)), to: toAddress(terms.to) }),
    signBurn: async (terms) => sign("burnWithAuthorize", await withInclusiveWindow(terms)),
    signTransferWithAuthorization: async (terms) =>
      sign("transferWithAuthorization", await withExclusiveWindow(terms)),
    signReceiveWithAuthorization: async (terms) =>
      sign<"receiveWithAuthorization">("receiveWithAuthorization", await withExclusiveWindow(terms)),
    signCancel: async (nonce) =>
      sign("cancelAuthorization", { authorizer: (await contract.connect()).account.address, nonce }),

    async signPermit({ spender, amount, validUntil }) {
      const [client, { unit, domain }] = await Promise.all([contract.connect(), contract.describe()]);
      return signPermit(client, domain, {
        owner: client.account.address,
        spender: toAddress(spender),
        value: parseAmount(toDecimal(amount), unit),
        deadline: BigInt(windowUntil(validUntil)[1]),
      });
    },

    async submit(signed) {
      const receipt = await contract.sendOne(async (client) => {
        const [reader, { unit }] = [readerOf(client), await contract.describe()];
        if ("kind" in signed) return [await submitCall(reader, { ...signed, contract: address }, unit)];
        return [await permitCall(reader, address, signed, unit)];
      });
      if ("kind" in signed) assertSpentIn(receipt, address, signed.message.nonce);
      return receipt;
    },

    async cancel(nonce) {
      const receipt = await contract.sendOne(async (client) => [
        await cancelCall(readerOf(client), client, address, nonce),
      ]);
      assertSpentIn(receipt, address, nonce);
      return receipt;
    },
  };
}
