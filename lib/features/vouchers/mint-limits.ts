import { type Address, getContract } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { describeAmount, sum } from "../../protocol/amount.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import { toIso } from "../../protocol/time.ts";
import { readMintable } from "../drops/mintable.ts";

/** The id of one of an edition's tokens. It is null for an ERC-20 or an ERC-721. */
export type TokenId = bigint | null;

export type PlannedMint = { quantity: bigint; tokenId?: TokenId };

/** What the chain lets one signer mint. A limit that the token does not have is absent. */
export type MintLimits = {
  token: Token;
  /** How much more can be minted of each token id. */
  remainingSupply: Map<TokenId, bigint | undefined>;
  /** The mint budget and the expiry that the token's owner gave the signer. */
  grant?: { budget: bigint; expiry: bigint };
};

const READS_AT_ONCE = 20;

export async function readMintLimits(
  chain: Chain,
  token: Token,
  signer: Address,
  tokenIds: TokenId[],
): Promise<MintLimits> {
  const { read } = getContract({ address: token.address, abi: tokenAbi, client: chain.client });
  async function readSupplyLeft(tokenId: TokenId): Promise<bigint | undefined> {
    if (token.standard !== "erc20") return readMintable(chain, token, tokenId);
    const cap = await ifSupported(read.cap());
    const supply = cap ? await ifSupported(read.totalSupply()) : undefined;
    return cap && supply !== undefined ? cap - supply : undefined;
  }
  async function readRemainingSupply(): Promise<MintLimits["remainingSupply"]> {
    const remainingSupply: MintLimits["remainingSupply"] = new Map();
    for await (const slice of inSlices([...new Set(tokenIds)], READS_AT_ONCE)) {
      await Promise.all(
        slice.map(async (tokenId) => remainingSupply.set(tokenId, await readSupplyLeft(tokenId))),
      );
    }
    return remainingSupply;
  }

  const [rights, remainingSupply] = await Promise.all([
    ifSupported(read.signerOf([signer])),
    readRemainingSupply(),
  ]);
  const [budget = 0n, expiry = 0n, isOwner = false] = rights ?? [];
  return { token, remainingSupply, grant: expiry > 0n && !isOwner ? { budget, expiry } : undefined };
}

/** The error for the first limit that `mints` would exceed together at the time `at`, if there is one. */
export function findLimitError(
  { token, remainingSupply, grant }: MintLimits,
  mints: PlannedMint[],
  at: number,
): AppError | undefined {
  if (grant && at > grant.expiry) {
    const message = `The signer's right to mint ${token.symbol} expires at ${toIso(grant.expiry)}. The token's owner can extend it.`;
    return new AppError("signer_not_allowed", message);
  }
  const totals = new Map<TokenId, bigint>();
  for (const { tokenId = null, quantity } of mints)
    totals.set(tokenId, (totals.get(tokenId) ?? 0n) + quantity);
  for (const [tokenId, quantity] of totals) {
    const supplyLeft = remainingSupply.get(tokenId);
    if (supplyLeft !== undefined && quantity > supplyLeft)
      return supplyCapError(token, tokenId, supplyLeft, quantity);
  }
  const quantity = sum([...totals.values()]);
  if (grant && quantity > grant.budget) {
    const message = `The signer's mint budget has ${describeAmount(grant.budget, token)} left, which is less than ${describeAmount(quantity, token)}. The token's owner can raise it.`;
    return new AppError("signer_budget_exceeded", message);
  }
  return undefined;
}

function supplyCapError(token: Token, tokenId: TokenId, supplyLeft: bigint, quantity: bigint): AppError {
  const unit = { ...token, symbol: token.symbol + (tokenId === null ? "" : ` #${tokenId}`) };
  const [left, wanted] = [describeAmount(supplyLeft, unit), describeAmount(quantity, unit)];
  const message =
    token.standard === "erc20"
      ? `The supply cap leaves room for ${left}, which is less than ${wanted}.`
      : `The drop has ${left} left to claim, which is less than ${wanted}.`;
  return new AppError("supply_cap_exceeded", message);
}
