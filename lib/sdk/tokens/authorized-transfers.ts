import type { Address, Hex, TransactionReceipt } from "viem";
import { readContract, signTypedData } from "viem/actions";
import { readAddress } from "../../protocol/address.ts";
import { parseAmount } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import type { Authorization, AuthorizationKind, Message } from "../../protocol/signatures/authorizations.ts";
import { countedIds } from "../../protocol/vouchers/counted-ids.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { contractCall, type Wallet } from "../transactions/send-call.ts";
import type { BoundContract } from "./bound-contract.ts";
import { authorizationCall, signAuthorization, windowUntil } from "./sign-authorization.ts";

export type BurnTerms = {
  amount: Amount;
  /** In an hour if left out. */
  validUntil?: Date | string;
  /** The next counted nonce if left out, which makes all but the first about 17,000 gas cheaper. */
  nonce?: Hex;
};

export type TransferTerms = BurnTerms & { to: string };

export type Permit = { owner: Address; spender: Address; value: bigint; deadline: bigint; signature: Hex };

export type AuthorizedTransfers = {
  /** @example await countersign.relays.land(await authorization.signTransfer({ to, amount: "2.5" })); */
  signTransfer(terms: TransferTerms): Promise<Authorization<"transferWithAuthorize">>;
  /** @example const burn = await authorization.signBurn({ amount: 10 }); */
  signBurn(terms: BurnTerms): Promise<Authorization<"burnWithAuthorize">>;
  /**
   * EIP-3009's transfer, which USDC also takes.
   * @example const payment = await authorization.signTransferWithAuthorization({ to, amount: 1 });
   */
  signTransferWithAuthorization(terms: TransferTerms): Promise<Authorization<"transferWithAuthorization">>;
  /**
   * EIP-3009's transfer that only its recipient can submit, and so not the relayer.
   * @example const deposit = await authorization.signReceiveWithAuthorization({ to: vault, amount: 1 });
   */
  signReceiveWithAuthorization(terms: TransferTerms): Promise<Authorization<"receiveWithAuthorization">>;
  /**
   * Cancels an authorization of any kind, once it lands.
   * @example await countersign.relays.land(await authorization.signCancel(transfer.message.nonce));
   */
  signCancel(nonce: Hex): Promise<Authorization<"cancelAuthorization">>;
  /**
   * EIP-2612.
   * @example await authorization.submit(await authorization.signPermit({ spender, amount: 5 }));
   */
  signPermit(terms: Omit<BurnTerms, "nonce"> & { spender: string }): Promise<Permit>;
  /**
   * Sends anyone's authorization or permit from the wallet, which pays the gas.
   * @example const { transactionHash } = await authorization.submit(transfer);
   */
  submit(signed: Authorization | Permit): Promise<TransactionReceipt>;
  /**
   * Cancels one of the wallet's own authorizations with a transaction.
   * @example await authorization.cancel(transfer.message.nonce);
   */
  cancel(nonce: Hex): Promise<TransactionReceipt>;
};

const permitFields = [
  { name: "owner", type: "address" },
  { name: "spender", type: "address" },
  { name: "value", type: "uint256" },
  { name: "nonce", type: "uint256" },
  { name: "deadline", type: "uint256" },
] as const;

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

  async function spend({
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

  async function inclusive(terms: BurnTerms): Promise<Message<"burnWithAuthorize">> {
    const [createTime, expireTime] = windowUntil(terms.validUntil);
    return { ...(await spend(terms)), createTime, expireTime };
  }

  async function exclusive(terms: TransferTerms): Promise<Message<"transferWithAuthorization">> {
    const [validAfter, validBefore] = windowUntil(terms.validUntil);
    return { ...(await spend(terms)), to: toAddress(terms.to), validAfter, validBefore };
  }

  return {
    signTransfer: async (terms) =>
      sign("transferWithAuthorize", { ...(await inclusive(terms)), to: toAddress(terms.to) }),
    signBurn: async (terms) => sign("burnWithAuthorize", await inclusive(terms)),
    signTransferWithAuthorization: async (terms) => sign("transferWithAuthorization", await exclusive(terms)),
    signReceiveWithAuthorization: async (terms) =>
      sign<"receiveWithAuthorization">("receiveWithAuthorization", await exclusive(terms)),
    signCancel: async (nonce) =>
      sign("cancelAuthorization", { authorizer: (await contract.connect()).account.address, nonce }),

    async signPermit({ spender, amount, validUntil }) {
      const [client, { unit, domain }] = await Promise.all([contract.connect(), contract.describe()]);
      const owner = client.account.address;
      const terms = {
        owner,
        spender: toAddress(spender),
        value: parseAmount(toDecimal(amount), unit),
        deadline: BigInt(windowUntil(validUntil)[1]),
      };
      const nonce = await readContract(client, { address, abi, functionName: "nonces", args: [owner] });
      const typed = {
        domain,
        types: { Permit: permitFields },
        primaryType: "Permit",
        message: { ...terms, nonce },
      } as const;
      return { ...terms, signature: await signTypedData(client, { ...typed, account: client.account }) };
    },

    submit: (signed) =>
      contract.sendOne(async () => {
        const { unit } = await contract.describe();
        if ("kind" in signed) return [authorizationCall({ ...signed, contract: address }, unit)];
        const { owner, spender, value, deadline, signature } = signed;
        return [
          contractCall(
            { to: address, unit },
            { abi, functionName: "permit", args: [owner, spender, value, deadline, signature] },
          ),
        ];
      }),
    cancel: (nonce) =>
      contract.sendOne(() => [
        contractCall({ to: address }, { abi, functionName: "cancelAuthorize", args: [nonce] }),
      ]),
  };
}
