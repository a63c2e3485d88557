import { type Address, zeroAddress } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { Batch } from "../../protocol/api/drops.ts";
import { addressOfCode, fairRevealCode } from "../../protocol/drops/consumer-code.ts";
import { firstFairRevealBytecode } from "../../protocol/drops/first-fair-reveal.ts";
import { fairRevealAbi } from "../../protocol/generated/fair-reveal.abi.ts";
import { readVrfSettings } from "../randomness/consumer.ts";
import { findCoordinator } from "../randomness/coordinator.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { numberedPage } from "./numbered-page.ts";
import { type OpenDrop, openDrop } from "./open-drop.ts";

export async function listBatches(platform: Platform, query: TokenKey & Paging): Promise<Page<Batch>> {
  const drop = await openDrop(platform, query);
  return numberedPage(await drop.read.getBaseURICount(), query, async (index) => {
    const { firstId, batchId, baseURI, hidden, frozen, shuffler } = await drop.read.getBatch([index]);
    return {
      index: Number(index),
      firstId: Number(firstId),
      size: Number(batchId - firstId),
      baseUri: baseURI,
      hidden,
      frozen,
      fair:
        shuffler === zeroAddress
          ? null
          : {
              contract: shuffler,
              ...(await readDraw(drop, shuffler, batchId)),
              genuine: await isGenuine(platform, drop, shuffler),
            },
    };
  });
}

async function readDraw(
  { chain, read }: OpenDrop,
  address: Address,
  batchId: bigint,
): Promise<Pick<NonNullable<Batch["fair"]>, "stage" | "request">> {
  const draw = chain.client.readContract({
    address,
    abi: fairRevealAbi,
    functionName: "draws",
    args: [batchId],
  });
  const [requestId, , requested, drawn] = (await ifSupported(draw)) ?? [];
  if (requested) return { stage: drawn ? "drawn" : "requested", request: String(requestId) };
  return { stage: (await read.isBatchFinished([batchId])) ? "ready" : "selling", request: null };
}

/** An owner can name any contract as a shuffler. Only our FairReveal on the chain's configured coordinator is genuine. */
async function isGenuine(platform: Platform, { chain, token }: OpenDrop, address: Address): Promise<boolean> {
  const settings = await readVrfSettings(chain, address);
  if (!settings) return false;
  const codes = [
    fairRevealCode(token.address, settings),
    fairRevealCode(token.address, settings, firstFairRevealBytecode),
  ];
  return (
    codes.map(addressOfCode).includes(address) &&
    settings.coordinator === (await findCoordinator(platform, chain.id))?.address
  );
}
