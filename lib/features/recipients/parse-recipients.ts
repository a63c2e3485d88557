import type { Address } from "viem";
import { normalize } from "viem/ens";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Platform } from "../../platform/platform.ts";
import { readRecipients } from "../../protocol/recipients/read-recipients.ts";
import type { ListOptions, RecipientList } from "../../protocol/recipients/types.ts";

const ENS_CHAIN = 1;
const UNIVERSAL_RESOLVER = "0xeeeeeeee14d718c2b47d9923deab1335e144eeee";

/** Names are looked up only where Ethereum mainnet is among the configured chains. */
export function parseRecipients(
  { chains }: Platform,
  file: Uint8Array,
  options: ListOptions,
): Promise<RecipientList> {
  const mainnet = chains.all.find(({ id }) => id === ENS_CHAIN);
  return readRecipients(file, { ...options, resolveName: mainnet && ((name) => resolveName(mainnet, name)) });
}

async function resolveName({ client }: Chain, name: string): Promise<Address | null> {
  const lookUp = async (): Promise<Address | null> =>
    client.getEnsAddress({ name: normalize(name), universalResolverAddress: UNIVERSAL_RESOLVER });
  return (await ifSupported(lookUp())) ?? null;
}
