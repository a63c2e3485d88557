import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Abi } from "viem";

const require = createRequire(import.meta.url);

/** Compiles one source as a project that has installed our package would, and gives one contract of it. */
export function compile(content: string, file: string, name: string) {
  const input = {
    language: "Solidity",
    sources: { "Main.sol": { content } },
    settings: {
      evmVersion: "cancun",
      outputSelection: { [file]: { [name]: ["abi", "evm.bytecode.object"] } },
    },
  };
  const read = (path: string) => ({
    contents: readFileSync(
      path.startsWith("countersign/") ? require.resolve(path) : `node_modules/${path}`,
      "utf8",
    ),
  });
  const output = JSON.parse(require("solc").compile(JSON.stringify(input), { import: read }));
  const error = output.errors?.find(({ severity }: { severity: string }) => severity === "error");
  if (error) throw new Error(error.formattedMessage);
  const { abi, evm } = output.contracts[file][name];
  return { abi: abi as Abi, bytecode: `0x${evm.bytecode.object}` as const };
}
