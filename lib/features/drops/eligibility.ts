import { type Address, maxUint256, zeroAddress, zeroHash } from "viem";
import { readCurrency } from "../../platform/chain/read-unit.ts";
import type { Platform } from "../../platform/platform.ts";
import { shortAddress } from "../../protocol/address.ts";
import { formatAmount, least } from "../../protocol/amount.ts";
import type { ClaimTerms, DropEligibility } from "../../protocol/api/drops.ts";
import { SINGLE_CLAIM_WAIT } from "../../protocol/drops/claim-limits.ts";
import { dropOrEditionFunction } from "../../protocol/drops/drop-or-edition.ts";
import { toIso } from "../../protocol/time.ts";
import { type AllowlistProof, findAllowlist, findProof } from "./allowlists.ts";
import { readMintable } from "./mintable.ts";
import {
  type Condition,
  findActivePhase,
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

const ineligible = (refusal: string): DropEligibility => ({ terms: null, refusal });

/** Repeats the contract's checks, to explain in words what a wallet may claim. The contract still decides. */
export async function getDropEligibility(
  platform: Platform,
  query: SaleKey & { wallet: Address },
): Promise<DropEligibility> {
  const sale = await openSale(platform, query);
  const { chain, token, tokenId, now } = sale;
  const [conditions, left, closed] = await Promise.all([
    readConditions(sale),
    readMintable(chain, token, tokenId),
    sale.read.closed(),
  ]);
  if (closed) return ineligible("This drop is closed.");
  const [phase, first] = [findActivePhase(conditions, now), conditions[0]];
  if (!phase)
    return ineligible(
      first ? `Claiming opens at ${toIso(first.startTimestamp)}.` : "Claiming has not opened yet.",
    );
  if (left === 0n) return ineligible("Nothing is left to claim.");

  const eligibility = await eligibilityInPhase(platform, sale, phase, query.wallet, left);
  const next = conditions.find(({ startTimestamp }) => startTimestamp > now);
  return eligibility.refusal && next
    ? ineligible(`${eligibility.refusal} The next phase starts at ${toIso(next.startTimestamp)}.`)
    : eligibility;
}

async function eligibilityInPhase(
  platform: Platform,
  { chain, token: { address }, tokenId, collection, now }: OpenSale,
  phase: Condition,
  wallet: Address,
  left: bigint,
): Promise<DropEligibility> {
  const leftInPhase = phase.maxClaimableSupply - phase.supplyClaimed;
  if (leftInPhase === 0n) return ineligible("This phase is sold out.");

  const list = await findAllowlist(platform, collection, phase.merkleRoot);
  const [listed, claimed, nextClaimAt] = await Promise.all([
    list && findProof(platform, chain, list, wallet),
    chain.client.readContract({
      address,
      ...dropOrEditionFunction(tokenId, "getSupplyClaimedByWallet", [phase.id, wallet]),
    }),
    chain.client.readContract({
      address,
      ...dropOrEditionFunction(tokenId, "nextClaimAt", [phase.id, wallet]),
    }),
  ]);
  const limitOf = (row: AllowlistProof): bigint => row.quantityLimitPerWallet || phase.quantityLimitPerWallet;
  // A wallet that has used up its allowlist entry may go on as an unlisted wallet, if the phase gives those a higher limit.
  const row =
    listed && (claimed < limitOf(listed) || limitOf(listed) >= limitOf(UNLISTED)) ? listed : UNLISTED;
  const limit = limitOf(row);
  if (limit === 0n) {
    if (phase.merkleRoot === zeroHash || listed)
      return ineligible("This phase lets this wallet claim nothing.");
    if (!list) return ineligible("This phase is for an allowlist that is not kept on this server.");
    return ineligible(`${shortAddress(wallet)} is not on this phase's allowlist.`);
  }
  if (claimed >= limit) return ineligible(`This wallet has claimed its ${limit} in this phase.`);
  if (nextClaimAt > now) {
    const isOnce = phase.waitSeconds === SINGLE_CLAIM_WAIT;
    return ineligible(
      isOnce
        ? "This wallet has had its one claim in this phase."
        : `This wallet can claim again at ${toIso(nextClaimAt)}.`,
    );
  }
  const claimable = least(left, leftInPhase, limit - claimed, BigInt(phase.perTransaction) || left);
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
