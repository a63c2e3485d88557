import { maxUint256, zeroHash } from "viem";
import { readChainTime } from "../../platform/chain/chain-time.ts";
import { readCurrency } from "../../platform/chain/read-unit.ts";
import type { Platform } from "../../platform/platform.ts";
import { readJsonAt } from "../../platform/storage/read-files.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Phase, Sale } from "../../protocol/api/drops.ts";
import { dropOrEditionFunction } from "../../protocol/drops/drop-or-edition.ts";
import { editionAbi } from "../../protocol/generated/edition.abi.ts";
import { limits } from "../../protocol/limits.ts";
import { toIso } from "../../protocol/time.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { findAllowlist } from "./allowlists.ts";
import { readMintable } from "./mintable.ts";
import { type OpenDrop, openDrop } from "./open-drop.ts";
import { readTokenId } from "./token-id.ts";

export type SaleKey = TokenKey & { tokenId?: string };

/** A whole drop, or one token of an edition, with the collection's metadata and the chain's time. */
export type OpenSale = OpenDrop & {
  tokenId: bigint | null;
  collection?: Record<string, unknown>;
  now: number;
};

export async function openSale(platform: Platform, key: SaleKey): Promise<OpenSale> {
  const drop = await openDrop(platform, key);
  const tokenId = readTokenId(drop.token, key.tokenId);
  const [uri, now] = await Promise.all([drop.read.contractURI(), readChainTime(drop.chain)]);
  return { ...drop, tokenId, now, collection: await readJsonAt(platform, uri) };
}

/** The phases as the contract has them, in order. */
export async function readConditions({ chain: { client }, token: { address }, tokenId }: OpenSale) {
  const [firstId, count] = await client.readContract({
    address,
    ...dropOrEditionFunction(tokenId, "claimCondition", []),
  });
  const length = Math.min(Number(count), limits.pageSize);
  return Promise.all(
    Array.from({ length }, async (_, index) => {
      const id = firstId + BigInt(index);
      const [condition, pace] = await Promise.all([
        client.readContract({ address, ...dropOrEditionFunction(tokenId, "getClaimConditionById", [id]) }),
        client.readContract({ address, ...dropOrEditionFunction(tokenId, "getClaimPace", [id]) }),
      ]);
      return { id, ...condition, ...pace };
    }),
  );
}

export type Condition = Awaited<ReturnType<typeof readConditions>>[number];

export const findActivePhase = (conditions: Condition[], now: number): Condition | undefined =>
  conditions.findLast(({ startTimestamp }) => startTimestamp <= now);

export async function describeSale(platform: Platform, key: SaleKey): Promise<Sale> {
  const sale = await openSale(platform, key);
  const { chain, token, tokenId, now } = sale;
  const { address } = token;
  const [conditions, left, max, minted] = await Promise.all([
    readConditions(sale),
    readMintable(chain, token, tokenId),
    chain.client.readContract({ address, ...dropOrEditionFunction(tokenId, "maxTotalSupply", []) }),
    tokenId === null
      ? sale.read.totalMinted()
      : chain.client.readContract({ address, abi: editionAbi, functionName: "totalSupply", args: [tokenId] }),
  ]);
  const active = findActivePhase(conditions, now);
  const phases = conditions.map(async (condition): Promise<Phase> => {
    const startedStatus = condition === active ? "active" : "past";
    return {
      ...(await describePhase(platform, sale, condition)),
      status: condition.startTimestamp > now ? "upcoming" : startedStatus,
    };
  });
  return {
    phases: await Promise.all(phases),
    minted: String(minted),
    maxSupply: max === 0n ? null : String(max),
    left: nullIfUnlimited(left + minted) && String(left),
    chainTime: toIso(now),
  };
}

const nullIfUnlimited = (value: bigint): string | null => (value === maxUint256 ? null : String(value));

async function describePhase(
  platform: Platform,
  { chain, collection }: OpenSale,
  condition: Condition,
): Promise<Omit<Phase, "status">> {
  const { merkleRoot: root, pricePerToken } = condition;
  // A free phase's currency still applies to its allowlist's prices. With no price and no allowlist the currency is
  // unused and can be any address, so it is not read.
  const isUsed = pricePerToken > 0n || root !== zeroHash;
  const currency = await readCurrency(chain, isUsed ? condition.currency : undefined);
  return {
    id: Number(condition.id),
    startsAt: toIso(condition.startTimestamp),
    price: formatAmount(pricePerToken, currency),
    currency,
    supply: nullIfUnlimited(condition.maxClaimableSupply),
    claimed: String(condition.supplyClaimed),
    perWallet: nullIfUnlimited(condition.quantityLimitPerWallet),
    perTransaction: condition.perTransaction || null,
    waitSeconds: condition.waitSeconds || null,
    allowlist:
      root === zeroHash
        ? null
        : { root, size: (await findAllowlist(platform, collection, root))?.size ?? null },
    metadata: condition.metadata,
  };
}
