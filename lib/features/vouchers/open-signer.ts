import { randomUUID } from "node:crypto";
import { type Hex, maxUint128, type TypedDataDomain, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Struct, StructType } from "../../platform/vault/signers.ts";
import type { Slices } from "../../platform/vault/vault.ts";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { callVerify } from "../../protocol/vouchers/call-verify.ts";
import { countedIds } from "../../protocol/vouchers/counted-ids.ts";
import { toVoucherStruct, voucherFields } from "../../protocol/vouchers/voucher-formats.ts";
import { assertFollowed } from "../tokens/stop-following.ts";
import { findLimitError, type PlannedMint, readMintLimits, type TokenId } from "./mint-limits.ts";
import type { NewVoucher } from "./schema.ts";
import { type Signable, toPayload } from "./to-signed-voucher.ts";

type Terms = Omit<NewVoucher, "id" | "uid" | "chainId" | "contract" | "standard" | "signature">;

/** What a voucher allows. If it reuses an earlier voucher's `id` and `uid`, only one of the two can be redeemed. */
export type Draft = Terms & { id?: string; uid?: Hex };

/** Signs with the server's key, which the token is known to accept. Its methods use neither the chain nor the database. */
export type VoucherSigner = {
  /** Throws if the chain's limits would not let all of `mints` be minted at the time `at`. */
  assertMintable(mints: PlannedMint[], at: number): void;
  sign(drafts: Draft[]): Promise<NewVoucher[]>;
  /** Signs a large batch in slices, so that the first slices can be stored while the rest are being signed. */
  signInSlices(drafts: Draft[]): Promise<Slices<NewVoucher>>;
};

const uidsByToken = new Map<string, () => Hex>();

/** For an edition, `tokenIds` must name every token that the signer will sign for. */
export async function openSigner(
  platform: Platform,
  token: Token,
  tokenIds: TokenId[] = [null],
): Promise<VoucherSigner> {
  const { chains, vault } = platform;
  const chain = chains.get(token.chainId);
  await assertFollowed(platform.db, token);
  const [domain, limits] = await Promise.all([
    readVoucherDomain(chain, token),
    readMintLimits(chain, token, vault.addressOf("vouchers"), tokenIds),
  ]);
  const type = { domain, name: "MintRequest", fields: voucherFields[token.standard] };
  const trial = {
    ...TRIAL_VOUCHER,
    standard: token.standard,
    tokenId: tokenIds[0] ?? null,
    uid: countedIds()(),
  };
  await assertSignerAccepted(platform, token, type, trial, findLimitError(limits, [trial], nowSeconds()));

  const key = `${token.chainId}:${token.address}`;
  const nextUid = uidsByToken.get(key) ?? countedIds();
  uidsByToken.set(key, nextUid);

  function signInSlices(drafts: Draft[]): Promise<Slices<NewVoucher>> {
    const tokenFields = { chainId: token.chainId, contract: token.address, standard: token.standard };
    const numbered = drafts.map((draft) => ({
      ...draft,
      ...tokenFields,
      id: draft.id ?? randomUUID(),
      uid: draft.uid ?? nextUid(),
    }));
    return vault.signEach("vouchers", type, numbered, toStruct);
  }

  return {
    assertMintable(mints, at) {
      const error = findLimitError(limits, mints, at);
      if (error) throw error;
    },
    sign: async (drafts) => (await Promise.all(await signInSlices(drafts))).flat(),
    signInSlices,
  };
}

const toStruct = (voucher: Signable): Struct => toVoucherStruct(toPayload(voucher));

/** The chain id and the address are never taken from the contract, because it could report another token's domain. */
async function readVoucherDomain(
  { client }: Chain,
  { chainId, address, name }: Token,
): Promise<TypedDataDomain> {
  const reported = await ifSupported(
    client.readContract({ address, abi: tokenAbi, functionName: "eip712Domain" }),
  );
  return { name: reported?.[1] ?? name, version: reported?.[2] ?? "1", chainId, verifyingContract: address };
}

/** The node sees this voucher, so it is made worthless: one base unit for a burn address, at an impossible price. */
const TRIAL_VOUCHER = {
  recipient: "0x000000000000000000000000000000000000dEaD",
  saleRecipient: zeroAddress,
  quantity: 1n,
  price: maxUint128,
  currency: NATIVE_CURRENCY,
  validFrom: 0,
  validUntil: Number.MAX_SAFE_INTEGER,
} as const;

/** Asks the token's own `verify`, so that a voucher is never issued under a wrong domain or a revoked key. */
async function assertSignerAccepted(
  platform: Platform,
  token: Token,
  type: StructType,
  trial: Signable,
  knownCause?: AppError,
): Promise<void> {
  const { chains, vault } = platform;
  const { address, symbol } = token;
  const [slice] = await vault.signEach("vouchers", type, [trial], toStruct);
  const [signed] = (await slice) ?? [];
  const voucher = { payload: toPayload(trial), signature: signed?.signature ?? "0x" };
  const answer = await ifSupported(callVerify(chains.get(token.chainId).client, address, voucher, "latest"));
  if (!answer) {
    throw new AppError(
      "unsupported_contract",
      `${symbol} at ${address} has no mintWithSignature, so it takes no vouchers.`,
    );
  }
  if (answer.accepted) return;
  const remedy = `The token's owner can add ${vault.addressOf("vouchers")} as a signer, with a budget.`;
  throw (
    knownCause ??
    new AppError("signer_not_allowed", `${symbol} does not accept this server's vouchers. ${remedy}`)
  );
}
