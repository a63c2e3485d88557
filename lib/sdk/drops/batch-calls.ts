import { type Address, type Client, encodeFunctionData, getContract, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import type { StoredItem } from "../../protocol/api/files.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import type { NewItem } from "../../protocol/artwork/types.ts";
import { revealKey, sealUri, stretch, unsealUri } from "../../protocol/drops/reveal.ts";
import { AppError, refuse } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { fairRevealAbi } from "../../protocol/generated/fair-reveal.abi.ts";
import { vrfCoordinatorAbi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import type { Requester } from "../requester.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";
import { dropCall } from "./drop-call.ts";
import { publishItem } from "./upload-items.ts";

/** A secret from `newRevealSecret`, or a password, which is stretched. Without it, the batch can never be revealed. */
export type RevealLock = { secret: string } | { password: string };

export type Hiding = RevealLock & {
  /** What every token shows until the reveal. */
  placeholder: NewItem;
  /** A `FairReveal` contract for this drop, which shuffles the artwork before the reveal. */
  shuffler?: Address;
};

const readsOf = (client: Client, { address }: Token) => getContract({ address, abi: dropAbi, client }).read;

/** Publishes the metadata under the drop's next ids, and gives the call that adds them. It fails if another batch lands first. */
export async function batchCall(
  request: Requester,
  client: Client,
  drop: Token,
  items: StoredItem[],
  hiding?: Hiding,
): Promise<Call> {
  const read = readsOf(client, drop);
  const [firstId, index] = await Promise.all([read.nextTokenIdToMint(), read.getBaseURICount()]);
  const body = { items, firstId: Number(firstId), hidden: Boolean(hiding) };
  const { baseUri } = await request("POST /api/v1/metadata", { body });
  const guard = encodeFunctionData({ abi: dropAbi, functionName: "expectNextTokenId", args: [firstId] });
  const guarded = ({ data }: Call): Call => dropCall(drop, "multicall", [[guard, data]]);
  const amount = BigInt(items.length);
  if (!hiding) return guarded(dropCall(drop, "lazyMint", [amount, baseUri, "0x"]));

  const place = { ...drop, index };
  const secret = "secret" in hiding ? hiding.secret : await stretch(hiding.password, place);
  const sealed = sealUri(baseUri, revealKey(secret, place), drop.chainId);
  const args = [amount, await publishItem(request, hiding.placeholder), sealed] as const;
  return guarded(
    hiding.shuffler
      ? dropCall(drop, "lazyMintFair", [...args, hiding.shuffler])
      : dropCall(drop, "lazyMint", args),
  );
}

/** Takes a secret or a password. Even a simulation shows the key to a node, so what could fail is checked here first. */
export async function revealCall(
  client: Client,
  account: Address,
  drop: Token,
  index: bigint,
  typed: string,
): Promise<Call> {
  const read = readsOf(client, drop);
  const { batchId, hidden, shuffler } = await read.getBatch([index]);
  if (!hidden) refuse("This batch is not hidden.");
  if ((await read.owner()) !== account)
    throw new AppError("forbidden", "Only the drop's owner can reveal a batch.");
  const isWaiting =
    shuffler !== zeroAddress &&
    !(await readContract(client, {
      address: shuffler,
      abi: fairRevealAbi,
      functionName: "isDrawn",
      args: [batchId],
    }));
  if (isWaiting) refuse("This batch is revealed fairly, so it must be drawn first.");

  const [sealed, place] = [await read.encryptedData([batchId]), { ...drop, index }];
  const fits = (secret: string): boolean =>
    unsealUri(sealed, revealKey(secret, place), drop.chainId) !== undefined;
  const secret = [typed, typed.trim()].find(fits) ?? (await stretch(typed, place));
  if (!fits(secret)) refuse("That is not this batch's key or password. Nothing was sent.");
  return dropCall(drop, "reveal", [index, revealKey(secret, place)]);
}

/** Asks for the one random word that shuffles a fair batch. Chainlink takes a request that cannot be paid for, and drops it. */
export async function drawCall(client: Client, shuffler: Address, index: bigint): Promise<Call> {
  const abi = fairRevealAbi;
  const [address, id, , , paysInCoins] = await readContract(client, {
    address: shuffler,
    abi,
    functionName: "vrfSettings",
  });
  const [link, coins] = await readContract(client, {
    address,
    abi: vrfCoordinatorAbi,
    functionName: "getSubscription",
    args: [id],
  });
  if ((paysInCoins ? coins : link) === 0n)
    refuse("The subscription is empty, and a batch has only one draw. Fund it on the Randomness page first.");
  return contractCall({ to: shuffler }, { abi, functionName: "draw", args: [index] });
}

/** Only an owner can reveal, so a drop must keep one while a batch is hidden. */
export async function checkAllRevealed(client: Client, drop: Token): Promise<void> {
  const read = readsOf(client, drop);
  for (let index = await read.getBaseURICount(); index > 0n; index--) {
    if ((await read.getBatch([index - 1n])).hidden)
      refuse(`Batch ${index} is still hidden, and only an owner can reveal it. Reveal it first.`);
  }
}
