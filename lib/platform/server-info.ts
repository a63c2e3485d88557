import type { ServerInfo } from "../protocol/api/server.ts";
import { FILES_PATH } from "../protocol/files.ts";
import type { Config } from "./config/config.ts";
import type { Vault } from "./vault/vault.ts";

/** The part of the configuration that anyone may see. */
export function serverInfo({ config, vault }: { config: Config; vault: Vault }): ServerInfo {
  return {
    url: config.url,
    chains: config.chains.map(({ id, name, nativeCurrency, explorerUrl }) => ({
      id,
      name,
      nativeCurrency,
      explorerUrl,
    })),
    voucherSigner: vault.addressOf("vouchers"),
    uploadsAt: config.ipfs ? "ipfs://" : config.url + FILES_PATH,
  };
}
