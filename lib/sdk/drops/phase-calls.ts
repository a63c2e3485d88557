import { type Client, encodeFunctionData, type Hex, maxUint256, zeroHash } from "viem";
import { parseAmount } from "../../protocol/amount.ts";
import type { AllowlistRow, Drop } from "../../protocol/api/drops.ts";
import { SINGLE_CLAIM_WAIT } from "../../protocol/drops/claim-limits.ts";
import { dropOrEditionFunction } from "../../protocol/drops/drop-or-edition.ts";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import { CLOCK_TOLERANCE, nowSeconds } from "../../protocol/time.ts";
import type { Requester } from "../requester.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { readCurrencyUnit } from "../tokens/read-unit.ts";
import { orNative } from "../transactions/approval-calls.ts";
import type { Call } from "../transactions/send-call.ts";
import { dropCall } from "./drop-call.ts";
import { publishItem } from "./upload-items.ts";

/** A claim phase. A limit that is left out does not apply. */
export type NewPhase = {
  /** The phase starts at once if this is left out, and ends when the next phase starts. */
  startsAt?: Date | string;
  /** The price of one NFT. The phase is free if this is left out. */
  price?: Amount;
  /** The chain's own coin if left out. */
  currencyAddress?: string;
  supply?: Amount;
  /** With 0, only rows of the allowlist that have a limit of their own can claim. */
  perWallet?: Amount;
  perTransaction?: number;
  /** The time that a wallet must wait between its claims. `Infinity` allows one claim. */
  waitSeconds?: number;
  /** Rows to publish, or the root of a list that the drop already has. */
  allowlist?: AllowlistRow[] | Hex;
  metadata?: string;
};

export type PhaseOptions = {
  /** Whether the claimed counts start from zero. If not, each phase keeps the counts of the old phase at its index. */
  reset: boolean;
  /** Which of an edition's tokens the phases are for. */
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
    encodeFunctionData(dropOrEditionFunction(id, "setClaimConditions", [conditions, reset])),
    ...phases.map(({ perTransaction = 0, waitSeconds = 0 }, index) =>
      encodeFunctionData(
        dropOrEditionFunction(id, "setClaimPace", [
          BigInt(index),
          perTransaction,
          Math.min(waitSeconds, SINGLE_CLAIM_WAIT),
        ]),
      ),
    ),
  ];
  if (Object.keys(merkle).length > 0) calls.push((await addAllowlistsCall(request, drop, merkle)).data);
  return dropCall(drop, "multicall", [calls]);
}

/** An edition needs a token id, and a drop must not be given one. A drop's is null. */
export function tokenIdFor({ standard, symbol }: Drop, tokenId?: Amount): bigint | null {
  if ((standard === "erc1155") === (tokenId !== undefined))
    return tokenId === undefined ? null : BigInt(tokenId);
  return throwInvalidRequest(
    tokenId === undefined
      ? `${symbol} is an edition. Give a tokenId.`
      : `${symbol} is not an edition. Leave tokenId out.`,
  );
}

/** A phase that starts at once is backdated a little, in case the chain's clock is behind. */
function startOf({ startsAt }: NewPhase): bigint {
  const seconds =
    startsAt === undefined ? nowSeconds() - CLOCK_TOLERANCE : Math.floor(new Date(startsAt).getTime() / 1000);
  return seconds >= 0
    ? BigInt(seconds)
    : throwInvalidRequest(`${startsAt} is not a time at which a phase can start.`);
}

async function priceOf(
  client: Client,
  { price = 0, currencyAddress }: NewPhase,
): Promise<{ pricePerToken: bigint; currency: Hex }> {
  const currency = orNative(currencyAddress);
  const { decimals } = await readCurrencyUnit(client, currency);
  return { currency, pricePerToken: parseAmount(toDecimal(price), { symbol: "The currency", decimals }) };
}

/** Clients find an allowlist through the collection's metadata, so this call adds the new lists to it. */
async function addAllowlistsCall(request: Requester, drop: Drop, merkle: Record<Hex, string>): Promise<Call> {
  const known =
    drop.metadata ??
    throwInvalidRequest(
      "The drop's metadata is hosted elsewhere, so an allowlist cannot be added to it. Save its details here first.",
    );
  const metadata = { name: drop.name, ...known, merkle: { ...(known.merkle as object), ...merkle } };
  return dropCall(drop, "setContractURI", [`${await publishItem(request, { metadata })}0`]);
}
