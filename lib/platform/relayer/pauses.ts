import { type Address, formatGwei } from "viem";
import type { Chain } from "../chain/chains.ts";
import type { Market } from "./fees.ts";

export function tooCostly({ name, relaying }: Chain, { baseFee }: Market): string {
  return `The queue is paused: gas on ${name} costs ${formatGwei(baseFee)} gwei, too much for the ceiling of ${formatGwei(relaying.feeCeiling)}. It resumes when the price falls.`;
}

export function tooPoor({ name, nativeCurrency }: Chain, senders: Address[]): string {
  return `The queue is paused: the relayer is out of gas funds on ${name}. It resumes when ${senders.join(" or ")} is sent more ${nativeCurrency.symbol}.`;
}
