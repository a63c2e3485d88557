import type { Config } from "./config.ts";

/** Shorter parts of a URL are words such as `v2` or `mainnet`. */
const MIN_KEY_LENGTH = 8;

/**
 * Returns a function that removes secrets from text that a node or a library wrote: every URL, the admin key, the
 * server's secrets, the IPFS token, and any part of a node's URL that could be a key.
 */
export function secretHider({
  chains,
  adminKey = "",
  secret = "",
  previousSecrets = [],
  ipfs,
}: Pick<Config, "chains"> & Partial<Pick<Config, "adminKey" | "secret" | "previousSecrets" | "ipfs">>): (
  text: string,
) => string {
  const parts = [...chains.flatMap(({ rpcUrls }) => rpcUrls), ...(ipfs ? [ipfs.api] : [])]
    .map((url) => new URL(url))
    .flatMap(({ hostname, password, username, pathname, searchParams }) => [
      hostname,
      username,
      password,
      ...pathname.split("/"),
      ...searchParams.values(),
    ]);
  const secrets = [adminKey, secret, ...previousSecrets, ipfs?.token ?? "", ...parts].filter(
    (part) => part.length >= MIN_KEY_LENGTH,
  );
  return (text) =>
    secrets.reduce(
      (rest, part) => rest.replaceAll(part, "<hidden>"),
      text.replace(/\b(https?|postgres(ql)?):\/\/[^\s"]+/g, "<url>"),
    );
}
