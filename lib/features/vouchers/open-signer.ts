import { randomUUID } from "node:crypto";
import { type Hex, maxUint128, type TypedDataDomain, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import type { StructType } from "../../platform/vault/signers.ts";
import type { Slices } from "../../platform/vault/vault.ts";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { countedIds } from "../../protocol/counted-ids.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { type MintRequest, mintRequestFields } from "../../protocol/mint-request.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { findObstacle, readMintLimits } from "./mint-limits.ts";
import type { NewVoucher } from "./schema.ts";

type Terms = Omit<NewVoucher, "id" | "uid" | "chainId" | "contract" | "signature">;

/** What a voucher allows. Given an earlier voucher's `id` and `uid`, only one of the two can be redeemed. */
export type Draft = Terms & { id?: string; uid?: Hex };

/** The server's key, known to be accepted by one token. It waits on neither the chain nor the database. */
export type VoucherSigner = {
  /** Throws if the chain's limits would not let `quantity` be minted at the time `at`. */
  check(quantity: bigint, at: number): void;
  sign(drafts: Draft[]): Promise<NewVoucher[]>;
  /** For many, where storing can begin before the signing has ended. */
  signInSlices(drafts: Draft[]): Promise<Slices<NewVoucher>>;
};

const uidsByToken = new Map<string, () => Hex>();

export async function openSigner(platform: Platform, token: Token): Promise<VoucherSigner> {
  const { chains, vault } = platform;
  const chain = chains.get(token.chainId);
  const [domain, limits] = await Promise.all([
    readDomain(chain, token),
    readMintLimits(chain, token, vault.addressOf("vouchers")),
  ]);
  const type = { domain, name: "MintRequest", fields: mintRequestFields };
  await proveAccepted(platform, token, type, findObstacle(limits, 1n, nowSeconds()));

  const key = `${token.chainId}:${token.address}`;
  const nextUid = uidsByToken.get(key) ?? countedIds();
  uidsByToken.set(key, nextUid);

  function signInSlices(drafts: Draft[]): Promise<Slices<NewVoucher>> {
    const place = { chainId: token.chainId, contract: token.address };
    const numbered = drafts.map((draft) => ({
      ...draft,
      ...place,
      id: draft.id ?? randomUUID(),
      uid: draft.uid ?? nextUid(),
    }));
    return vault.signEach("vouchers", type, numbered, toStruct);
  }

  return {
    check(quantity, at) {
      const obstacle = findObstacle(limits, quantity, at);
      if (obstacle) throw obstacle;
    },
    sign: async (drafts) => (await Promise.all(await signInSlices(drafts))).flat(),
    signInSlices,
  };
}

function toStruct(voucher: Terms & { uid: Hex }): MintRequest {
  return {
    to: voucher.recipient,
    primarySaleRecipient: voucher.saleRecipient,
    quantity: voucher.quantity,
    price: voucher.price,
    currency: voucher.currency,
    validityStartTimestamp: BigInt(voucher.validFrom),
    validityEndTimestamp: BigInt(voucher.validUntil),
    uid: voucher.uid,
  };
}

/** The chain and the address are never taken from the contract, which could name another token's. */
async function readDomain({ client }: Chain, { chainId, address, name }: Token): Promise<TypedDataDomain> {
  const reported = await ifSupported(
    client.readContract({ address, abi: tokenAbi, functionName: "eip712Domain" }),
  );
  return { name: reported?.[1] ?? name, version: reported?.[2] ?? "1", chainId, verifyingContract: address };
}

/** The node sees this voucher, so it is worth nothing: one base unit for nobody, at an impossible price. */
const TRIAL: Omit<MintRequest, "uid"> = {
  to: "0x000000000000000000000000000000000000dEaD",
  primarySaleRecipient: zeroAddress,
  quantity: 1n,
  price: maxUint128,
  currency: NATIVE_CURRENCY,
  validityStartTimestamp: 0n,
  validityEndTimestamp: maxUint128,
};

/** Asks the token's own `verify`, so that a voucher is never issued under a wrong domain or a revoked key. */
async function proveAccepted(
  platform: Platform,
  token: Token,
  type: StructType,
  knownCause?: AppError,
): Promise<void> {
  const { chains, vault } = platform;
  const { address, symbol } = token;
  const trial = { ...TRIAL, uid: countedIds()() };
  const [slice] = await vault.signEach("vouchers", type, [trial], (struct) => struct);
  const [signed] = (await slice) ?? [];
  const answer = await ifSupported(
    chains.get(token.chainId).client.readContract({
      address,
      abi: tokenAbi,
      functionName: "verify",
      args: [trial, signed?.signature ?? "0x"],
    }),
  );
  if (!answer) {
    throw new AppError(
      "unsupported_contract",
      `${symbol} at ${address} has no mintWithSignature, so it takes no vouchers.`,
    );
  }
  if (answer[0]) return;
  const cure = `The token's owner can add ${vault.addressOf("vouchers")} as a signer, with a budget.`;
  throw (
    knownCause ??
    new AppError("signer_not_allowed", `${symbol} does not accept this server's vouchers. ${cure}`)
  );
}
