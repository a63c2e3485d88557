import type { Config } from "./config.ts";

/** Shorter parts of a URL are words such as `v2` or `mainnet`. */
const SHORTEST_KEY = 8;

/** Takes the secrets out of text that a node or a library wrote: every URL, and any part of ours that could be a key. */
export function secretHider({
  chains,
  adminKey = "",
  secret = "",
}: Pick<Config, "chains"> & Partial<Pick<Config, "adminKey" | "secret">>): (text: string) => string {
  const parts = chains
    .flatMap(({ rpcUrls }) => rpcUrls.map((url) => new URL(url)))
    .flatMap(({ hostname, password, username, pathname, searchParams }) => [
      hostname,
      username,
      password,
      ...pathname.split("/"),
      ...searchParams.values(),
    ]);
  const secrets = [adminKey, secret, ...parts].filter((part) => part.length >= SHORTEST_KEY);
  return (text) =>
    secrets.reduce(
      (rest, part) => rest.replaceAll(part, "<hidden>"),
      text.replace(/\b(https?|postgres(ql)?):\/\/[^\s"]+/g, "<url>"),
    );
}
