import {
  type Address,
  type Client,
  concat,
  encodeDeployData,
  getContract,
  type Hex,
  zeroAddress,
  zeroHash,
} from "viem";
import { getCode, readContract } from "viem/actions";
import type { Coordinator, Payment } from "../../protocol/api/randomness.ts";
import { CREATE2_DEPLOYER } from "../../protocol/chain/create2.ts";
import { addressOfCode, fairRevealCode, type VrfSettings } from "../../protocol/drops/consumer-code.ts";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import { randomNumberConsumerAbi } from "../../protocol/generated/random-number-consumer.abi.ts";
import { randomNumberConsumerBytecode } from "../../protocol/generated/random-number-consumer.bytecode.ts";
import { vrfCoordinatorAbi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { chainlinkCoordinatorAbi } from "../../protocol/randomness/chainlink.ts";
import { ifImplemented } from "../randomness/if-implemented.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";

/** The Chainlink VRF subscription that a consumer uses. */
export type VrfChoice = {
  coordinator: Pick<Coordinator, "address" | "keyHash">;
  subscriptionId: bigint;
  /** Blocks to wait before the answer. Choose more than a reorg of the chain can undo. */
  confirmations: number;
  /** Which of the subscription's balances pays. The chain's own coin if left out. */
  payment?: Payment;
};

function settingsOf({
  coordinator: { address, keyHash },
  subscriptionId,
  confirmations,
  payment,
}: VrfChoice): VrfSettings {
  return { coordinator: address, keyHash, subscriptionId, confirmations, nativePayment: payment !== "link" };
}

export function addConsumerCall(coordinator: Address, subscriptionId: bigint, consumer: Address): Call {
  return contractCall(
    { to: coordinator, label: "Add it to the subscription" },
    { abi: vrfCoordinatorAbi, functionName: "addConsumer", args: [subscriptionId, consumer] },
  );
}

/** A consumer's address, and the calls that remain to deploy it and add it to the subscription. */
type ConsumerPlan = { address: Address; calls: Call[] };

export function planConsumer(
  client: Client,
  choice: VrfChoice,
  { owner, callbackGas, words }: { owner: Address; callbackGas: number; words: number },
): Promise<ConsumerPlan> {
  const args = [settingsOf(choice), callbackGas, words, owner] as const;
  return planDeployment(
    client,
    choice,
    encodeDeployData({ abi: randomNumberConsumerAbi, bytecode: randomNumberConsumerBytecode, args }),
  );
}

export function planFairReveal(client: Client, choice: VrfChoice, drop: Address): Promise<ConsumerPlan> {
  return planDeployment(client, choice, fairRevealCode(drop, settingsOf(choice)));
}

async function takesLink(client: Client, address: Address): Promise<boolean> {
  const link = readContract(client, { address, abi: chainlinkCoordinatorAbi, functionName: "LINK" });
  return ((await ifImplemented(link)) ?? zeroAddress) !== zeroAddress;
}

/** The address follows from the code and the settings, so an interrupted plan resumes where it stopped. */
async function planDeployment(client: Client, choice: VrfChoice, bytecode: Hex): Promise<ConsumerPlan> {
  const { coordinator, subscriptionId, confirmations } = choice;
  const { read } = getContract({ address: coordinator.address, abi: vrfCoordinatorAbi, client });
  const address = addressOfCode(bytecode);
  const [code, [, , , , consumers], [least], most, hasKey] = await Promise.all([
    getCode(client, { address }),
    read.getSubscription([subscriptionId]),
    read.s_config(),
    read.MAX_REQUEST_CONFIRMATIONS(),
    read.s_provingKeys([coordinator.keyHash]),
  ]);
  // The settings are checked now because they never change, and a fair batch first uses them after its sale.
  if (!hasKey) throwInvalidRequest(`The coordinator has no key with the hash ${coordinator.keyHash}.`);
  if (confirmations < least || confirmations > most)
    throwInvalidRequest(`The coordinator takes from ${least} to ${most} confirmations.`);
  if (choice.payment === "link" && !(await takesLink(client, coordinator.address)))
    throwInvalidRequest("This coordinator does not take LINK.");

  const deploy: Call = {
    to: CREATE2_DEPLOYER,
    data: concat([zeroHash, bytecode]),
    abi: [],
    label: "Deploy the consumer",
  };
  const add = addConsumerCall(coordinator.address, subscriptionId, address);
  return { address, calls: [...(code ? [] : [deploy]), ...(consumers.includes(address) ? [] : [add])] };
}
