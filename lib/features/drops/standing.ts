import { type Address, maxUint256, zeroAddress, zeroHash } from "viem";
import { readCurrency } from "../../platform/chain/read-unit.ts";
import type { Platform } from "../../platform/platform.ts";
import { shortAddress } from "../../protocol/address.ts";
import { formatAmount, least } from "../../protocol/amount.ts";
import type { ClaimTerms, DropStanding } from "../../protocol/api/drops.ts";
import { forToken } from "../../protocol/drops/for-token.ts";
import { ONCE } from "../../protocol/drops/no-limit.ts";
import { toIso } from "../../protocol/time.ts";
import { type AllowlistProof, findAllowlist, findProof } from "./allowlists.ts";
import { readMintable } from "./mintable.ts";
import {
  activeAmong,
  type Condition,
  type OpenSale,
  openSale,
  readConditions,
  type SaleKey,
} from "./sale.ts";

const UNLISTED: AllowlistProof = {
  proof: [],
  quantityLimitPerWallet: 0n,
  pricePerToken: maxUint256,
  currency: zeroAddress,
};

const refuse = (refusal: string): DropStanding => ({ terms: null, refusal });

/** Follows the contract's own checks, to say in words what it would say. The contract still decides. */
export async function getDropStanding(
  platform: Platform,
  query: SaleKey & { wallet: Address },
): Promise<DropStanding> {
  const sale = await openSale(platform, query);
  const { chain, token, tokenId, now } = sale;
  const [conditions, left, closed] = await Promise.all([
    readConditions(sale),
    readMintable(chain, token, tokenId),
    sale.read.closed(),
  ]);
  if (closed) return refuse("This drop is closed.");
  const [phase, first] = [activeAmong(conditions, now), conditions[0]];
  if (!phase)
    return refuse(
      first ? `Claiming opens at ${toIso(first.startTimestamp)}.` : "Claiming has not opened yet.",
    );
  if (left === 0n) return refuse("Nothing is left to claim.");

  const standing = await standingIn(platform, sale, phase, query.wallet, left);
  const next = conditions.find(({ startTimestamp }) => startTimestamp > now);
  return standing.refusal && next
    ? refuse(`${standing.refusal} The next phase starts at ${toIso(next.startTimestamp)}.`)
    : standing;
}

async function standingIn(
  platform: Platform,
  { chain, token: { address }, tokenId, collection, now }: OpenSale,
  phase: Condition,
  wallet: Address,
  left: bigint,
): Promise<DropStanding> {
  const inPhase = phase.maxClaimableSupply - phase.supplyClaimed;
  if (inPhase === 0n) return refuse("This phase is sold out.");

  const list = await findAllowlist(platform, collection, phase.merkleRoot);
  const [listed, claimed, nextClaimAt] = await Promise.all([
    list && findProof(platform, chain, list, wallet),
    chain.client.readContract({
      address,
      ...forToken(tokenId, "getSupplyClaimedByWallet", [phase.id, wallet]),
    }),
    chain.client.readContract({ address, ...forToken(tokenId, "nextClaimAt", [phase.id, wallet]) }),
  ]);
  const limitOf = (row: AllowlistProof): bigint => row.quantityLimitPerWallet || phase.quantityLimitPerWallet;
  // A wallet that has used up its row can go on as any other, if the phase lets others have more.
  const row =
    listed && (claimed < limitOf(listed) || limitOf(listed) >= limitOf(UNLISTED)) ? listed : UNLISTED;
  const limit = limitOf(row);
  if (limit === 0n) {
    if (phase.merkleRoot === zeroHash || listed) return refuse("This phase lets this wallet claim nothing.");
    if (!list) return refuse("This phase is for an allowlist that is not kept on this server.");
    return refuse(`${shortAddress(wallet)} is not on this phase's allowlist.`);
  }
  if (claimed >= limit) return refuse(`This wallet has claimed its ${limit} in this phase.`);
  if (nextClaimAt > now) {
    const isOnce = phase.waitSeconds === ONCE;
    return refuse(
      isOnce
        ? "This wallet has had its one claim in this phase."
        : `This wallet can claim again at ${toIso(nextClaimAt)}.`,
    );
  }
  const claimable = least(left, inPhase, limit - claimed, BigInt(phase.perTransaction) || left);
  return { terms: { claimable: String(claimable), ...(await priceFor(chain, phase, row)) }, refusal: null };
}

async function priceFor(
  chain: OpenSale["chain"],
  phase: Condition,
  row: AllowlistProof,
): Promise<Omit<ClaimTerms, "claimable">> {
  const hasOwnPrice = row.pricePerToken !== maxUint256;
  const price = hasOwnPrice ? row.pricePerToken : phase.pricePerToken;
  const currency = hasOwnPrice && row.currency !== zeroAddress ? row.currency : phase.currency;
  const unit = await readCurrency(chain, price > 0n ? currency : undefined);
  const allowlistProof = {
    ...row,
    quantityLimitPerWallet: String(row.quantityLimitPerWallet),
    pricePerToken: String(row.pricePerToken),
  };
  return {
    price: formatAmount(price, unit),
    currency: unit,
    onchain: { currency, pricePerToken: String(price), allowlistProof },
  };
}
