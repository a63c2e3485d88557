import type { Abi, Hex } from "viem";
import { readArtifact } from "../../scripts/build/contracts.ts";

/** Reads a contract from test/contracts/fixtures, which the global setup has compiled. */
export function artifact(name: string): { abi: Abi; bytecode: Hex } {
  const { abi, bytecode } = readArtifact(`test/contracts/fixtures/${name}.sol`);
  return { abi, bytecode };
}
