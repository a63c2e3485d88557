import { type Address, zeroAddress } from "viem";
import { readAddress } from "../../address.ts";
import { quote } from "../../errors.ts";
import { forEachYielding } from "../../for-each-yielding.ts";
import { tooManyError } from "../formats/table.ts";
import type { Entry } from "../layout/entries.ts";
import { looksLikeName, withoutChainPrefix } from "./address-patterns.ts";

export type NameResolver = (name: string) => Promise<Address | null>;

type RecipientReading = { address: Address; warnings: string[] } | { problem: string };

const MAX_NAMES = 500;
const PARALLEL_LOOKUPS = 8;
const DEAD_ADDRESS = "0x000000000000000000000000000000000000dEaD";

/** Returns a function that reads an entry's recipient. The list's ENS names are looked up first, each once. */
export async function recipientReader(
  entries: Entry[],
  resolveName: NameResolver | undefined,
): Promise<(entry: Entry) => RecipientReading> {
  const resolved = resolveName && (await resolveNames(entries, resolveName));
  return ({ recipient }) => {
    if (recipient === "") return { problem: "This row has no address. Fill it in or remove the row." };
    if (!looksLikeName(recipient)) return readRecipientAddress(withoutChainPrefix(recipient));
    if (!resolved) {
      return {
        problem: `${quote(recipient)} is a name, and no chain with ENS is configured. Use its address.`,
      };
    }
    const address = resolved.get(recipient.toLowerCase());
    if (!address) return { problem: `${quote(recipient)} does not point to an address. Check its spelling.` };
    const reading = readRecipientAddress(address);
    if ("address" in reading) reading.warnings.unshift(`${quote(recipient)} points to ${reading.address}.`);
    return reading;
  };
}

function readRecipientAddress(text: string): RecipientReading {
  const { address, problem } = readAddress(text);
  if (problem !== undefined) return { problem };
  if (address === zeroAddress) return { problem: "The zero address cannot receive tokens. Remove the row." };
  const warnings = address === DEAD_ADDRESS ? ["This is the burn address: nobody can use what it gets."] : [];
  return { address, warnings };
}

async function resolveNames(
  entries: Entry[],
  resolveName: NameResolver,
): Promise<Map<string, Address | null>> {
  const names = new Set<string>();
  await forEachYielding(entries, ({ recipient }) => {
    if (looksLikeName(recipient) && names.add(recipient.toLowerCase()).size > MAX_NAMES) {
      throw tooManyError(MAX_NAMES, "names to look up");
    }
  });
  const resolved = new Map<string, Address | null>();
  const waiting = [...names];
  while (waiting.length > 0) {
    const batch = waiting.splice(0, PARALLEL_LOOKUPS);
    await Promise.all(batch.map(async (name) => resolved.set(name, await resolveName(name))));
  }
  return resolved;
}
