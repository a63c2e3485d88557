import { request } from "@/components/data/api.ts";

/** Adds a totem's ERC-20 address to the server's tokens, so that Send, campaigns and sponsorship can use it. */
export async function importTotemRelay({
  chainId,
  ticker,
}: {
  chainId: number;
  ticker: string;
}): Promise<void> {
  const { relay: totemRelay } = await request("GET /api/v1/totems/:ticker", {
    params: { ticker },
    query: { chainId },
  });
  if (totemRelay) await request("POST /api/v1/tokens", { body: { chainId, address: totemRelay } });
}
