import { type AbiFunction, parseAbiItem } from "viem";
import { z } from "zod";
import { refuse } from "../errors.ts";
import { limits } from "../limits.ts";
import { decodeText } from "../recipients/decode.ts";

const parameter = z.object({
  type: z.string(),
  name: z
    .string()
    .nullish()
    .transform((name) => name ?? ""),
  get components() {
    return z.array(parameter).optional();
  },
});

const abiFunction = z.object({
  type: z.literal("function").default("function"),
  name: z.string(),
  inputs: z.array(parameter).default([]),
  stateMutability: z.enum(["pure", "view", "nonpayable", "payable"]).default("nonpayable"),
});

/** The functions of an ABI, or of the Hardhat, Foundry, Remix or block explorer file that holds one. */
export function readAbi(source: string | Uint8Array): AbiFunction[] {
  if (source.length > limits.artifactBytes)
    refuse(`The file is over ${limits.artifactBytes / 2 ** 20} MiB. Paste its "abi" list alone.`);
  const text = (typeof source === "string" ? source : decodeText(source)).trim().replace(/^```\w*|```$/g, "");
  const functions = findList(parseJson(text)).flatMap(toFunction);
  return functions.length > 0 ? functions : refuse("This ABI has no functions. Check that it is the mod's.");
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuse(
      `This is not JSON (${(error as Error).message}). Give the ABI, or the artifact that Hardhat or Foundry wrote.`,
    );
  }
}

function findList(json: unknown, depth = 0): unknown[] {
  if (Array.isArray(json)) return json;
  if (depth < 3 && typeof json === "string") return findList(parseJson(json), depth + 1);
  const holder = z
    .object({ abi: z.unknown(), result: z.unknown(), output: z.unknown() })
    .partial()
    .safeParse(json).data;
  const inner = holder?.abi ?? holder?.result ?? holder?.output;
  return depth < 3 && inner
    ? findList(inner, depth + 1)
    : refuse('This JSON has no "abi" list. Give the contract\'s artifact, not its debug or build-info file.');
}

function toFunction(item: unknown, index: number): AbiFunction[] {
  const kind =
    typeof item === "string"
      ? item.trim().split(/[\s(]/)[0]
      : z.object({ type: z.string() }).safeParse(item).data?.type;
  if (["constructor", "event", "error", "fallback", "receive"].includes(kind ?? "")) return [];
  try {
    return [
      typeof item === "string"
        ? (parseAbiItem(item) as AbiFunction)
        : ({ ...abiFunction.parse(item), outputs: [] } as AbiFunction),
    ];
  } catch {
    return refuse(`Entry ${index + 1} of the ABI is not a function, an event or an error.`);
  }
}
