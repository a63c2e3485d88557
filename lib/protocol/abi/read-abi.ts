import { type Abi, type AbiFunction, type Hex, parseAbiItem } from "viem";
import { z } from "zod";
import { decodeText } from "../decode-text.ts";
import { throwInvalidRequest } from "../errors.ts";
import { limits } from "../limits.ts";
import { abiItem } from "./schema.ts";

/** `abi` has the functions, the errors and the constructor. `code` is as the file has it: see `toBytecode`. */
export type Artifact = { abi: Abi[number][]; name?: string; code?: string };

const code = z
  .union([z.string(), z.object({ object: z.string() }).transform(({ object }) => object)])
  .optional()
  .catch(undefined);
const withBytecode = z.object({ bytecode: code }).optional().catch(undefined);
const artifactFields = z.object({
  contractName: z.string().optional().catch(undefined),
  bytecode: code,
  bin: code,
  data: withBytecode,
  evm: withBytecode,
});

/** An ABI, or the Hardhat, Foundry, Remix, solc or block explorer file that holds one. */
export function readArtifact(source: string | Uint8Array): Artifact {
  if (source.length > limits.artifactBytes)
    throwInvalidRequest(
      `The file is over ${limits.artifactBytes / 2 ** 20} MiB. Paste its "abi" list alone.`,
    );
  const json = parseJson(
    (typeof source === "string" ? source : decodeText(source)).trim().replace(/^```\w*|```$/g, ""),
  );
  const { contractName, bytecode, bin, data, evm } = artifactFields.safeParse(json).data ?? {};
  return {
    abi: findAbiList(json).flatMap(toItem),
    name: contractName,
    code: bytecode ?? bin ?? data?.bytecode ?? evm?.bytecode,
  };
}

export const functionsOf = (abi: Abi): AbiFunction[] => abi.filter((item) => item.type === "function");

export function requireFunctions({ abi }: Artifact): AbiFunction[] {
  const functions = functionsOf(abi);
  return functions.length > 0
    ? functions
    : throwInvalidRequest("This ABI has no functions. Check that it is the right contract's.");
}

export function toBytecode({ code = "" }: Artifact): Hex {
  const digits = code.trim().replace(/^0x/i, "");
  if (digits === "")
    throwInvalidRequest(
      "This file has no bytecode. Give the artifact of a contract, not of an interface or an abstract one.",
    );
  if (digits.includes("__"))
    throwInvalidRequest("The bytecode needs a library. Deploy that, and link it when you compile.");
  return digits.length % 2 === 0 && /^[0-9a-f]*$/i.test(digits)
    ? `0x${digits}`
    : throwInvalidRequest("The bytecode is not hexadecimal.");
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return throwInvalidRequest(
      `This is not JSON (${(error as Error).message}). Give the ABI, or the artifact that Hardhat or Foundry wrote.`,
      { cause: error },
    );
  }
}

function findAbiList(json: unknown, depth = 0): unknown[] {
  if (Array.isArray(json)) return json;
  if (depth < 3 && typeof json === "string") return findAbiList(parseJson(json), depth + 1);
  const holder = z
    .object({ abi: z.unknown(), result: z.unknown(), output: z.unknown() })
    .partial()
    .safeParse(json).data;
  const inner = holder?.abi ?? holder?.result ?? holder?.output;
  return depth < 3 && inner
    ? findAbiList(inner, depth + 1)
    : throwInvalidRequest(
        'This JSON has no "abi" list. Give the contract\'s artifact, not its debug or build-info file.',
      );
}

function toItem(item: unknown, index: number): Abi[number][] {
  const kind =
    typeof item === "string"
      ? item.trim().split(/[\s(]/)[0]
      : z.object({ type: z.string() }).safeParse(item).data?.type;
  if (["event", "fallback", "receive"].includes(kind ?? "")) return [];
  try {
    return [abiItem.parse(typeof item === "string" ? parseAbiItem(item) : item)];
  } catch (cause) {
    return throwInvalidRequest(`Entry ${index + 1} of the ABI is not a function, an event or an error.`, {
      cause,
    });
  }
}
