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

/** Null but for an edition. */
export type TokenId = bigint | null;

export type Want = { quantity: bigint; tokenId?: TokenId };

/** What the chain lets one signer mint. A limit that the token does not have is absent. */
export type MintLimits = {
  token: Token;
  rooms: Map<TokenId, bigint | undefined>;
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
  async function roomFor(tokenId: TokenId): Promise<bigint | undefined> {
    if (token.standard !== "erc20") return readMintable(chain, token, tokenId);
    const [cap, supply] = await Promise.all([ifSupported(read.cap()), ifSupported(read.totalSupply())]);
    return cap && supply !== undefined ? cap - supply : undefined;
  }
  async function readRooms(): Promise<MintLimits["rooms"]> {
    const rooms: MintLimits["rooms"] = new Map();
    for await (const slice of inSlices([...new Set(tokenIds)], READS_AT_ONCE)) {
      await Promise.all(slice.map(async (tokenId) => rooms.set(tokenId, await roomFor(tokenId))));
    }
    return rooms;
  }

  const [rights, rooms] = await Promise.all([ifSupported(read.signerOf([signer])), readRooms()]);
  const [budget = 0n, expiry = 0n, isOwner = false] = rights ?? [];
  return { token, rooms, grant: expiry > 0n && !isOwner ? { budget, expiry } : undefined };
}

/** Why all of `wants` could not be minted at the time `at`, if a limit is in the way. */
export function findObstacle(
  { token, rooms, grant }: MintLimits,
  wants: Want[],
  at: number,
): AppError | undefined {
  if (grant && at > grant.expiry) {
    const message = `The signer's right to mint ${token.symbol} expires at ${toIso(grant.expiry)}. The token's owner can extend it.`;
    return new AppError("signer_not_allowed", message);
  }
  const totals = new Map<TokenId, bigint>();
  for (const { tokenId = null, quantity } of wants)
    totals.set(tokenId, (totals.get(tokenId) ?? 0n) + quantity);
  for (const [tokenId, quantity] of totals) {
    const room = rooms.get(tokenId);
    if (room !== undefined && quantity > room) return noRoom(token, tokenId, room, quantity);
  }
  const quantity = sum([...totals.values()]);
  if (grant && quantity > grant.budget) {
    const message = `The signer's mint budget has ${describeAmount(grant.budget, token)} left, which is less than ${describeAmount(quantity, token)}. The token's owner can raise it.`;
    return new AppError("signer_budget_exceeded", message);
  }
  return undefined;
}

function noRoom(token: Token, tokenId: TokenId, room: bigint, quantity: bigint): AppError {
  const unit = { ...token, symbol: token.symbol + (tokenId === null ? "" : ` #${tokenId}`) };
  const [left, wanted] = [describeAmount(room, unit), describeAmount(quantity, unit)];
  const message =
    token.standard === "erc20"
      ? `The supply cap leaves room for ${left}, which is less than ${wanted}.`
      : `The drop has ${left} left to claim, which is less than ${wanted}.`;
  return new AppError("supply_cap_exceeded", message);
}
