import { type Client, encodeFunctionData, erc20Abi, type Hex, maxUint256, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { parseAmount } from "../../protocol/amount.ts";
import type { AllowlistRow, Drop } from "../../protocol/api/drops.ts";
import { forToken } from "../../protocol/drops/for-token.ts";
import { ONCE } from "../../protocol/drops/no-limit.ts";
import { AppError, refuse } from "../../protocol/errors.ts";
import { CLOCK_TOLERANCE, nowSeconds } from "../../protocol/time.ts";
import type { Requester } from "../requester.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { orNative } from "../transactions/payment-calls.ts";
import type { Call } from "../transactions/send-call.ts";
import { dropCall } from "./drop-call.ts";
import { publishItem } from "./upload-items.ts";

/** A limit that is left out is no limit. */
export type NewPhase = {
  /** At once if left out. It ends when the next one starts. */
  startsAt?: Date | string;
  /** For each NFT. Free if left out. */
  price?: Amount;
  /** The chain's own coin if left out. */
  currencyAddress?: string;
  supply?: Amount;
  /** With 0, only rows of the allowlist that have a limit of their own can claim. */
  perWallet?: Amount;
  perTransaction?: number;
  /** Between one wallet's claims. `Infinity` allows one claim. */
  waitSeconds?: number;
  /** Rows to publish, or the root of a list that the drop already has. */
  allowlist?: AllowlistRow[] | Hex;
  metadata?: string;
};

export type PhaseOptions = {
  /** Whether every count starts afresh. If not, each phase keeps the counts of the one that had its place. */
  reset: boolean;
  /** For an edition. */
  tokenId?: Amount;
};

const COUNT = { symbol: "A limit", decimals: 0 };
const limitOf = (limit?: Amount): bigint =>
  limit === undefined ? maxUint256 : parseAmount(toDecimal(limit), COUNT);

/** One transaction that replaces all of a drop's phases. New allowlists are published first. */
export async function phasesCall(
  request: Requester,
  client: Client,
  drop: Drop,
  phases: NewPhase[],
  { reset, tokenId }: PhaseOptions,
): Promise<Call> {
  const id = tokenIdFor(drop, tokenId);
  const merkle: Record<Hex, string> = {};
  async function rootOf({ allowlist = zeroHash, currencyAddress }: NewPhase): Promise<Hex> {
    if (typeof allowlist === "string") return allowlist;
    const body = { chainId: drop.chainId, currencyAddress, rows: allowlist };
    const { root, uri } = await request("POST /api/v1/allowlists", { body });
    merkle[root] = uri;
    return root;
  }

  const conditions = [];
  for (const phase of phases) {
    conditions.push({
      startTimestamp: startOf(phase),
      maxClaimableSupply: limitOf(phase.supply),
      supplyClaimed: 0n,
      quantityLimitPerWallet: limitOf(phase.perWallet),
      merkleRoot: await rootOf(phase),
      ...(await priceOf(client, phase)),
      metadata: phase.metadata ?? "",
    });
  }
  const calls = [
    encodeFunctionData(forToken(id, "setClaimConditions", [conditions, reset])),
    ...phases.map(({ perTransaction = 0, waitSeconds = 0 }, index) =>
      encodeFunctionData(
        forToken(id, "setClaimPace", [BigInt(index), perTransaction, Math.min(waitSeconds, ONCE)]),
      ),
    ),
  ];
  if (Object.keys(merkle).length > 0) calls.push((await listAllowlists(request, drop, merkle)).data);
  return dropCall(drop, "multicall", [calls]);
}

export function tokenIdFor({ standard, symbol }: Drop, tokenId?: Amount): bigint | null {
  if ((standard === "erc1155") === (tokenId !== undefined))
    return tokenId === undefined ? null : BigInt(tokenId);
  return refuse(
    tokenId === undefined
      ? `${symbol} is an edition. Give a tokenId.`
      : `${symbol} is not an edition. Leave tokenId out.`,
  );
}

/** "At once" is a little in the past, for a chain whose clock is behind. */
function startOf({ startsAt }: NewPhase): bigint {
  const seconds =
    startsAt === undefined ? nowSeconds() - CLOCK_TOLERANCE : Math.floor(new Date(startsAt).getTime() / 1000);
  return seconds >= 0 ? BigInt(seconds) : refuse(`${startsAt} is not a time at which a phase can start.`);
}

async function priceOf(
  client: Client,
  { price = 0, currencyAddress }: NewPhase,
): Promise<{ pricePerToken: bigint; currency: Hex }> {
  const currency = orNative(currencyAddress);
  const decimals =
    currency === NATIVE_CURRENCY
      ? (client.chain?.nativeCurrency.decimals ?? 18)
      : await readContract(client, { address: currency, abi: erc20Abi, functionName: "decimals" }).catch(
          () => {
            throw new AppError(
              "unsupported_contract",
              `${currency} did not answer as an ERC-20 token. Check the currency.`,
            );
          },
        );
  return { currency, pricePerToken: parseAmount(toDecimal(price), { symbol: "The currency", decimals }) };
}

/** Clients find a list through the collection's metadata, so that has to name it. */
async function listAllowlists(request: Requester, drop: Drop, merkle: Record<Hex, string>): Promise<Call> {
  const known =
    drop.metadata ??
    refuse(
      "The drop's metadata is hosted elsewhere, so an allowlist cannot be added to it. Save its details here first.",
    );
  const metadata = { name: drop.name, ...known, merkle: { ...(known.merkle as object), ...merkle } };
  return dropCall(drop, "setContractURI", [`${await publishItem(request, { metadata })}0`]);
}
