import { type Address, type Client, encodeFunctionData, getContract, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import type { StoredItem } from "../../protocol/api/files.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import type { NewItem } from "../../protocol/artwork/types.ts";
import { revealKey, sealUri, stretchPassword, unsealUri } from "../../protocol/drops/reveal.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { fairRevealAbi } from "../../protocol/generated/fair-reveal.abi.ts";
import { assertFunded } from "../randomness/assert-funded.ts";
import type { Requester } from "../requester.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";
import { dropCall } from "./drop-call.ts";
import { publishItem } from "./upload-items.ts";

/**
 * What locks a hidden batch: a secret from `newRevealSecret`, or a password, which is stretched into a secret. If it
 * is lost, the batch can never be revealed.
 */
type RevealLock = { secret: string } | { password: string };

export type DelayedReveal = RevealLock & {
  /** What every token shows until the reveal. */
  placeholder: NewItem;
  /** A `FairReveal` contract for this drop, which shuffles the artwork before the reveal. */
  shuffler?: Address;
};

const readsOf = (client: Client, { address }: Token) => getContract({ address, abi: dropAbi, client }).read;

/**
 * Publishes the metadata under the drop's next token ids, and returns the call that adds them. The call reverts if
 * another batch lands first.
 */
export async function batchCall(
  request: Requester,
  client: Client,
  drop: Token,
  items: StoredItem[],
  hide?: DelayedReveal,
): Promise<Call> {
  const read = readsOf(client, drop);
  const [firstId, index] = await Promise.all([read.nextTokenIdToMint(), read.getBaseURICount()]);
  const body = { items, firstId: Number(firstId), hidden: Boolean(hide) };
  const { baseUri } = await request("POST /api/v1/metadata", { body });
  const guard = encodeFunctionData({ abi: dropAbi, functionName: "expectNextTokenId", args: [firstId] });
  const guarded = ({ data }: Call): Call => dropCall(drop, "multicall", [[guard, data]]);
  const amount = BigInt(items.length);
  if (!hide) return guarded(dropCall(drop, "lazyMint", [amount, baseUri, "0x"]));

  const place = { ...drop, index };
  const secret = "secret" in hide ? hide.secret : await stretchPassword(hide.password, place);
  const sealed = sealUri(baseUri, revealKey(secret, place), drop.chainId);
  const args = [amount, await publishItem(request, hide.placeholder), sealed] as const;
  return guarded(
    hide.shuffler
      ? dropCall(drop, "lazyMintFair", [...args, hide.shuffler])
      : dropCall(drop, "lazyMint", args),
  );
}

/**
 * The call that reveals a hidden batch. Even a simulation shows the key to a node, so whatever could make the call
 * fail is checked here first.
 */
export async function revealCall(
  client: Client,
  account: Address,
  drop: Token,
  index: bigint,
  secretOrPassword: string,
): Promise<Call> {
  const read = readsOf(client, drop);
  const { batchId, hidden, shuffler } = await read.getBatch([index]);
  if (!hidden) throwInvalidRequest("This batch is not hidden.");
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
  if (isWaiting) throwInvalidRequest("This batch is revealed fairly, so it must be drawn first.");

  const [sealed, place] = [await read.encryptedData([batchId]), { ...drop, index }];
  const unlocks = (secret: string): boolean =>
    unsealUri(sealed, revealKey(secret, place), drop.chainId) !== undefined;
  const secret =
    [secretOrPassword, secretOrPassword.trim()].find(unlocks) ??
    (await stretchPassword(secretOrPassword, place));
  if (!unlocks(secret)) throwInvalidRequest("That is not this batch's key or password. Nothing was sent.");
  return dropCall(drop, "reveal", [index, revealKey(secret, place)]);
}

/** The call that requests the random number which shuffles a fair batch. A batch gets only one request. */
export async function drawCall(
  request: Requester,
  chainId: number,
  shuffler: Address,
  index: bigint,
): Promise<Call> {
  await assertFunded(request, chainId, shuffler);
  return contractCall({ to: shuffler }, { abi: fairRevealAbi, functionName: "draw", args: [index] });
}

/** Only an owner can reveal, so a drop must keep one while a batch is hidden. */
export async function assertAllRevealed(client: Client, drop: Token): Promise<void> {
  const read = readsOf(client, drop);
  for (let index = await read.getBaseURICount(); index > 0n; index--) {
    if ((await read.getBatch([index - 1n])).hidden)
      throwInvalidRequest(
        `Batch ${index} is still hidden, and only an owner can reveal it. Reveal it first.`,
      );
  }
}
