import {
  type Address,
  type Client,
  erc20Abi,
  getContract,
  isAddressEqual,
  numberToHex,
  parseEventLogs,
  type TransactionReceipt,
  zeroAddress,
} from "viem";
import { readContract } from "viem/actions";
import { describeAmount, parseAmount, type Unit } from "../../protocol/amount.ts";
import type { Coordinator, Payment } from "../../protocol/api/randomness.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { fairRevealAbi } from "../../protocol/generated/fair-reveal.abi.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { chainlinkCoordinatorAbi, LINK, linkAbi } from "../../protocol/randomness/chainlink.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";
import { ifImplemented } from "./if-implemented.ts";

type SubscriptionRef = { coordinator: Coordinator; id: bigint };

export function createSubscriptionCall({ address }: Coordinator): Call {
  return contractCall({ to: address }, { abi, functionName: "createSubscription" });
}

/** `amount` is in whole LINK, or in whole units of `coin`. */
export async function fundSubscriptionCall(
  client: Client,
  { coordinator: { address, link }, id }: SubscriptionRef,
  { payer, amount, payment, coin }: { payer: Address; amount: string; payment: Payment; coin: Unit },
): Promise<Call> {
  if (payment === "coin") {
    const value = parseAmount(amount, coin);
    return contractCall(
      { to: address, value },
      { abi, functionName: "fundSubscriptionWithNative", args: [id] },
    );
  }
  if (!link) throwInvalidRequest("This coordinator does not take LINK.");
  const value = parseAmount(amount, LINK);
  // On some chains, the LINK that bridges and exchanges hand out is another token than the one that Chainlink takes.
  const held = await readContract(client, {
    address: link,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [payer],
  });
  if (held < value) {
    throw new AppError(
      "insufficient_balance",
      `This wallet has ${describeAmount(held, LINK)}, which is less than ${describeAmount(value, LINK)}. The coordinator takes only the LINK at ${link}.`,
    );
  }
  return contractCall(
    { to: link },
    // The coordinator's errors come back through the token.
    {
      abi: [...linkAbi, ...abi],
      functionName: "transferAndCall",
      args: [address, value, numberToHex(id, { size: 32 })],
    },
  );
}

/** The call that ends a subscription and sends both of its balances to `to`. */
export async function cancelSubscriptionCall(
  client: Client,
  { coordinator: { address, kind }, id }: SubscriptionRef,
  to: Address,
): Promise<Call> {
  if (kind === "countersign")
    throwInvalidRequest("Only a subscription on Chainlink's coordinator can be cancelled.");
  if (to === zeroAddress) throwInvalidRequest("Funds sent to the zero address are lost. Name another.");
  const [, , , , consumers] = await readContract(client, {
    address,
    abi,
    functionName: "getSubscription",
    args: [id],
  });
  for (const consumer of consumers) await assertAllDrawn(client, consumer, id);
  return contractCall(
    { to: address },
    { abi: chainlinkCoordinatorAbi, functionName: "cancelSubscription", args: [id, to] },
  );
}

/** A fair batch can use no other subscription than the one that it was added with. */
async function assertAllDrawn(client: Client, consumer: Address, subscriptionId: bigint): Promise<void> {
  const shuffler = getContract({ address: consumer, abi: fairRevealAbi, client }).read;
  const found = await ifImplemented(Promise.all([shuffler.DROP(), shuffler.vrfSettings()]));
  if (!found) return;
  const [address, [, ownSubscriptionId]] = found;
  if (ownSubscriptionId !== subscriptionId) return;
  const drop = getContract({ address, abi: dropAbi, client }).read;
  for (let index = 0n, count = await drop.getBaseURICount(); index < count; index++) {
    const batch = await drop.getBatch([index]);
    if (batch.shuffler === consumer && !(await shuffler.isDrawn([batch.batchId])))
      throwInvalidRequest(
        `Batch ${index + 1n} of the drop ${address} can be drawn only on this subscription, and would stay hidden for ever. Cancel once it has its random word.`,
      );
  }
}

/** A smart wallet's receipt can hold other people's calls, so only the coordinator's log for this owner counts. */
export function requireCreatedSubscription(
  { logs }: Pick<TransactionReceipt, "logs">,
  coordinator: Coordinator,
  owner: Address,
): bigint {
  const created = parseEventLogs({ abi, logs, eventName: "SubscriptionCreated", args: { owner } }).find(
    ({ address }) => isAddressEqual(address, coordinator.address),
  );
  if (created) return created.args.subId;
  throw new AppError("transaction_failed", "The transaction landed, but created no subscription.");
}
