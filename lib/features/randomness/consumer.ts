import type { Address } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { addressOfCode, fairRevealCode, type VrfSettings } from "../../protocol/drops/consumer-code.ts";
import { firstFairRevealBytecode } from "../../protocol/drops/first-fair-reveal.ts";
import { AppError } from "../../protocol/errors.ts";
import { fairRevealAbi } from "../../protocol/generated/fair-reveal.abi.ts";
import { randomNumberConsumerAbi } from "../../protocol/generated/random-number-consumer.abi.ts";

/** The callback gas that `FairReveal` asks for, which it has no getter for. */
export const DRAW_CALLBACK_GAS = { first: 100_000, current: 300_000 };

/** Gives undefined for a contract that does not inherit `VrfConsumer`. */
export async function readVrfSettings({ client }: Chain, address: Address): Promise<VrfSettings | undefined> {
  const found = await ifSupported(
    client.readContract({ address, abi: fairRevealAbi, functionName: "vrfSettings" }),
  );
  if (!found) return undefined;
  const [coordinator, subscriptionId, keyHash, confirmations, nativePayment] = found;
  return { coordinator, subscriptionId, keyHash, confirmations, nativePayment };
}

/** A consumer that does not tell its callback gas is taken to ask for as much as a fair batch does. */
export async function readConsumer(
  chain: Chain,
  address: Address,
): Promise<VrfSettings & { callbackGas: number }> {
  const { client } = chain;
  const [settings, limit, drop] = await Promise.all([
    readVrfSettings(chain, address),
    ifSupported(
      client.readContract({ address, abi: randomNumberConsumerAbi, functionName: "CALLBACK_GAS_LIMIT" }),
    ),
    ifSupported(client.readContract({ address, abi: fairRevealAbi, functionName: "DROP" })),
  ]);
  if (!settings)
    throw new AppError("unsupported_contract", `${address} on ${chain.name} does not inherit VrfConsumer.`);
  const isFirst = drop && addressOfCode(fairRevealCode(drop, settings, firstFairRevealBytecode)) === address;
  return { ...settings, callbackGas: limit ?? DRAW_CALLBACK_GAS[isFirst ? "first" : "current"] };
}
