import type { Abi, Hex } from "viem";
import { readArtifact } from "../../scripts/build/contracts.ts";

/** A contract from test/contracts/fixtures, once `hardhat(["build"])` or the Solidity tests have compiled it. */
export function artifact(name: string): { abi: Abi; bytecode: Hex } {
  const { abi, bytecode } = readArtifact(`test/contracts/fixtures/${name}.sol`);
  return { abi, bytecode };
}
