import { type Address, encodeDeployData, type Hex } from "viem";
import { create2 } from "../chain/create2.ts";
import { fairRevealAbi } from "../generated/fair-reveal.abi.ts";
import { fairRevealBytecode } from "../generated/fair-reveal.bytecode.ts";

export type VrfSettings = {
  coordinator: Address;
  subscriptionId: bigint;
  keyHash: Hex;
  confirmations: number;
  nativePayment: boolean;
};

export const fairRevealCode = (drop: Address, settings: VrfSettings, bytecode = fairRevealBytecode): Hex =>
  encodeDeployData({ abi: fairRevealAbi, bytecode, args: [drop, settings] });

/** Consumers are deployed with CREATE2, so an address proves both the code and its settings. */
export const addressOfCode = (bytecode: Hex): Address => create2(bytecode).address;
