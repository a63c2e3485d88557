import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { ARTIFACTS, CONTRACTS, readArtifact } from "./contracts.ts";

/** Writes each contract's standard JSON input, from which a block explorer compiles the same bytecode. */
export function writeVerificationInputs(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const source of Object.values(CONTRACTS)) {
    const { input } = JSON.parse(
      readFileSync(`${ARTIFACTS}/build-info/${readArtifact(source).buildInfoId}.json`, "utf8"),
    );
    writeFileSync(`${folder}/${basename(source, ".sol")}.json`, JSON.stringify(input));
  }
}
