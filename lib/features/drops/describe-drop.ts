import type { Platform } from "../../platform/platform.ts";
import { localPathOf, readJsonAt } from "../../platform/storage/read-files.ts";
import type { Drop } from "../../protocol/api/drops.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { textOf } from "./items.ts";
import { openDrop } from "./open-drop.ts";

export async function describeDrop(platform: Platform, key: TokenKey): Promise<Omit<Drop, "offers">> {
  const { token, read } = await openDrop(platform, key);
  const [owner, uri, [recipient, bps], lazyMinted, claimed, closed] = await Promise.all([
    read.owner(),
    read.contractURI(),
    read.getDefaultRoyaltyInfo(),
    read.nextTokenIdToMint(),
    token.standard === "erc721" ? read.totalMinted().then(Number) : null,
    read.closed(),
  ]);
  const metadata = uri === "" ? {} : await readJsonAt(platform, uri);
  return {
    ...token,
    owner,
    description: textOf(metadata?.description),
    image: await localPathOf(platform.db, metadata?.image),
    metadata: metadata ?? null,
    royalty: { recipient, bps },
    lazyMinted: Number(lazyMinted),
    claimed,
    closed,
  };
}
