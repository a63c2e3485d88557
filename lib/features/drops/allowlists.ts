import { setImmediate } from "node:timers/promises";
import { type Address, encodePacked, type Hex, keccak256, maxUint256, zeroAddress } from "viem";
import { z } from "zod";
import type { Chain } from "../../platform/chain/chains.ts";
import { type Currency, readCurrency } from "../../platform/chain/read-unit.ts";
import type { Platform } from "../../platform/platform.ts";
import { publishFolder, storeJson } from "../../platform/storage/folders.ts";
import { readJsonAt } from "../../platform/storage/read-files.ts";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { parseAmount } from "../../protocol/amount.ts";
import * as field from "../../protocol/api/core/fields.ts";
import type { AllowlistRequest } from "../../protocol/api/drops.ts";
import { MerkleTree, parentOf } from "../../protocol/drops/merkle.ts";
import { AppError } from "../../protocol/errors.ts";
import { groupBy } from "../../protocol/group-by.ts";

// Allowlists are files in thirdweb's format, so that its clients find proofs as ours do. An index names a folder
// of shards, one for each first byte of an address. A shard holds its entries, and the proof of its own root.

const UNLIMITED = "unlimited";
const amountOrUnlimited = field.amount.or(z.literal(UNLIMITED));

/** A limit of "0" and a price of "unlimited" both mean that the phase's own limit or price applies. */
const entry = z.object({
  address: field.address,
  maxClaimable: amountOrUnlimited,
  price: amountOrUnlimited,
  currencyAddress: field.address,
});
const shard = z.object({ entries: z.array(entry), proofs: z.array(field.bytes32) });
const index = z.object({ baseUri: z.string(), size: z.int() });

type Entry = z.output<typeof entry>;
type Terms = { quantityLimitPerWallet: bigint; pricePerToken: bigint; currency: Address };

export type AllowlistProof = Terms & { proof: Hex[] };

const shardOf = (address: Address): string => `${address.slice(2, 4).toLowerCase()}.json`;

/** Reads each currency's decimals once. */
function termsReader(chain: Chain): (entry: Entry) => Promise<Terms> {
  const currencies = new Map<Address, Currency>();
  return async ({ maxClaimable, price, currencyAddress: currency }) => {
    const unit = currencies.get(currency) ?? (await readCurrency(chain, currency));
    currencies.set(currency, unit);
    return {
      quantityLimitPerWallet:
        maxClaimable === UNLIMITED
          ? maxUint256
          : parseAmount(maxClaimable, { symbol: "A limit", decimals: 0 }),
      pricePerToken: price === UNLIMITED ? maxUint256 : parseAmount(price, unit),
      currency,
    };
  };
}

function leafOf(wallet: Address, { quantityLimitPerWallet, pricePerToken, currency }: Terms): Hex {
  const values = [wallet, quantityLimitPerWallet, pricePerToken, currency] as const;
  return keccak256(encodePacked(["address", "uint256", "uint256", "address"], values));
}

async function treeOf(entries: Entry[], termsOf: (entry: Entry) => Promise<Terms>): Promise<MerkleTree> {
  const leaves: Hex[] = [];
  for (const listed of entries) leaves.push(leafOf(listed.address, await termsOf(listed)));
  return new MerkleTree(leaves);
}

/** A price always names its currency, since thirdweb's clients assume 18 decimals for a price that names none. */
function toEntries({ rows, currencyAddress }: AllowlistRequest): Entry[] {
  const seen = new Set<Address>();
  const unlessZero = (currency?: Address): Address | undefined =>
    currency === zeroAddress ? undefined : currency;
  const listCurrency = unlessZero(currencyAddress) ?? NATIVE_CURRENCY;
  return rows.map(({ address, limit, price, currency }) => {
    if (seen.has(address))
      throw new AppError("invalid_list", `${address} is on the list twice. Give it one row.`);
    seen.add(address);
    const rowCurrency = unlessZero(currency) ?? listCurrency;
    if (price === undefined && rowCurrency !== listCurrency) {
      throw new AppError(
        "invalid_list",
        `${address} has a currency of its own and no price. Give it both or neither.`,
      );
    }
    return {
      address,
      maxClaimable: limit ?? "0",
      price: price ?? UNLIMITED,
      currencyAddress: price === undefined ? zeroAddress : rowCurrency,
    };
  });
}

export async function publishAllowlist(
  platform: Platform,
  request: AllowlistRequest,
): Promise<{ root: Hex; uri: string }> {
  const termsOf = termsReader(platform.chains.get(request.chainId));
  const all = toEntries(request);

  const shards = [];
  for (const [name, entries] of groupBy(all, ({ address }) => shardOf(address))) {
    shards.push({ name, entries, root: (await treeOf(entries, termsOf)).root });
    await setImmediate();
  }
  const tree = new MerkleTree(shards.map(({ root }) => root));
  const publish = async (files: [string, unknown][]): Promise<string> =>
    (await publishFolder(platform, await storeJson(platform, files))).uri;

  const folder = await publish([
    ["all.json", all],
    ...shards.map(({ name, entries, root }): [string, unknown] => [
      name,
      { entries, proofs: tree.proofOf(root) },
    ]),
  ]);
  const info = {
    merkleRoot: tree.root,
    baseUri: folder.slice(0, -1),
    originalEntriesUri: `${folder}all.json`,
    shardNybbles: 2,
    tokenDecimals: 0,
    isShardedMerkleTree: true,
    size: all.length,
  };
  return { root: tree.root, uri: `${await publish([["0", info]])}0` };
}

export type Allowlist = z.output<typeof index> & { root: Hex };

/** The list that a collection's metadata names for a root, if this server has it. */
export async function findAllowlist(
  platform: Platform,
  collection: Record<string, unknown> | undefined,
  root: Hex,
): Promise<Allowlist | undefined> {
  const uri = (collection?.merkle as Record<string, unknown> | undefined)?.[root];
  const found = index.safeParse(await readJsonAt(platform, uri)).data;
  return found && { ...found, root };
}

/** Returns undefined for a wallet that is not on the list. */
export async function findProof(
  platform: Platform,
  chain: Chain,
  { baseUri, root }: Allowlist,
  wallet: Address,
): Promise<AllowlistProof | undefined> {
  const found = shard.safeParse(await readJsonAt(platform, `${baseUri}/${shardOf(wallet)}`)).data;
  const listed = found?.entries.find(({ address }) => address === wallet);
  if (!found || !listed) return undefined;
  const termsOf = termsReader(chain);
  const terms = await termsOf(listed);
  const leaf = leafOf(wallet, terms);
  const proof = [...(await treeOf(found.entries, termsOf)).proofOf(leaf), ...found.proofs];
  return proof.reduce((node, sibling) => parentOf([node, sibling]), leaf) === root
    ? { ...terms, proof }
    : undefined;
}
