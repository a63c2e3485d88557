import {
  type Address,
  type Client,
  concat,
  encodeDeployData,
  getCreate2Address,
  type Hex,
  zeroHash,
} from "viem";
import { getCode, readContract } from "viem/actions";
import type { Coordinator } from "../protocol/api/randomness.ts";
import { CREATE2_DEPLOYER } from "../protocol/batch.ts";
import { fairRevealAbi } from "../protocol/generated/fair-reveal.abi.ts";
import { fairRevealBytecode } from "../protocol/generated/fair-reveal.bytecode.ts";
import { randomNumberConsumerAbi } from "../protocol/generated/random-number-consumer.abi.ts";
import { randomNumberConsumerBytecode } from "../protocol/generated/random-number-consumer.bytecode.ts";
import { vrfCoordinatorAbi } from "../protocol/generated/vrf-coordinator.abi.ts";
import { type Call, contractCall } from "./send-call.ts";

/** The subscription pays in the chain's own coin. */
export type VrfChoice = {
  coordinator: Pick<Coordinator, "address" | "keyHash">;
  subscriptionId: bigint;
  /** Blocks to wait before the answer. Choose more than a reorg of the chain can undo. */
  confirmations: number;
};

const settingsOf = ({ coordinator: { address, keyHash }, subscriptionId, confirmations }: VrfChoice) =>
  ({ coordinator: address, keyHash, subscriptionId, confirmations, nativePayment: true }) as const;

export function addConsumerCall(coordinator: Address, subscriptionId: bigint, consumer: Address): Call {
  return contractCall(
    { to: coordinator, label: "Add it to the subscription" },
    { abi: vrfCoordinatorAbi, functionName: "addConsumer", args: [subscriptionId, consumer] },
  );
}

/** A consumer's address, and what it still takes to deploy it and let it use the subscription. */
export type ConsumerPlan = { address: Address; calls: Call[] };

export function planConsumer(
  client: Client,
  choice: VrfChoice,
  { owner, callbackGas, words }: { owner: Address; callbackGas: number; words: number },
): Promise<ConsumerPlan> {
  const args = [settingsOf(choice), callbackGas, words, owner] as const;
  return plan(
    client,
    choice,
    encodeDeployData({ abi: randomNumberConsumerAbi, bytecode: randomNumberConsumerBytecode, args }),
  );
}

export function planFairReveal(client: Client, choice: VrfChoice, drop: Address): Promise<ConsumerPlan> {
  const args = [drop, settingsOf(choice)] as const;
  return plan(client, choice, encodeDeployData({ abi: fairRevealAbi, bytecode: fairRevealBytecode, args }));
}

/** The address follows from the code and the settings, so a plan that was cut short goes on where it stopped. */
async function plan(
  client: Client,
  { coordinator, subscriptionId }: VrfChoice,
  bytecode: Hex,
): Promise<ConsumerPlan> {
  const address = getCreate2Address({ from: CREATE2_DEPLOYER, salt: zeroHash, bytecode });
  const [code, [, , , , consumers]] = await Promise.all([
    getCode(client, { address }),
    readContract(client, {
      address: coordinator.address,
      abi: vrfCoordinatorAbi,
      functionName: "getSubscription",
      args: [subscriptionId],
    }),
  ]);
  const deploy: Call = {
    to: CREATE2_DEPLOYER,
    data: concat([zeroHash, bytecode]),
    abi: [],
    label: "Deploy the consumer",
  };
  const add = addConsumerCall(coordinator.address, subscriptionId, address);
  return { address, calls: [...(code ? [] : [deploy]), ...(consumers.includes(address) ? [] : [add])] };
}
