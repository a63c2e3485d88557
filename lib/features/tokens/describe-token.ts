import { and, eq } from "drizzle-orm";
import { getContract, zeroAddress } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import { readClock, readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Signer, Token, TokenDetail } from "../../protocol/api/tokens.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { toIso } from "../../protocol/time.ts";
import { totemOfRelay } from "../totem-hub/totem-of-relay.ts";
import { findTokenRow, getToken, type TokenKey } from "./find-token.ts";
import { holdersStatus, readHistory } from "./history.ts";
import { countHolders } from "./holders.ts";
import { readUnderlying } from "./read-underlying.ts";
import { readRelaySupport } from "./relay-support.ts";
import { tokenSigners } from "./schema.ts";

/** Works for any ERC-20. A field is null if the token lacks its function. */
export async function describeToken(platform: Platform, key: TokenKey): Promise<TokenDetail> {
  const token = await getToken(platform, key);
  const chain = platform.chains.get(token.chainId);
  const { read } = getContract({ address: token.address, abi: tokenAbi, client: chain.client });
  await platform.indexer.refresh(token.chainId);

  const [totalSupply, cap, owner, primarySaleRecipient, signers, relaySupport, wraps, totem] =
    await Promise.all([
      ifSupported(read.totalSupply()),
      ifSupported(read.cap()),
      ifSupported(read.owner()),
      ifSupported(read.primarySaleRecipient()),
      ifSupported(readSigners(platform, token)),
      readRelaySupport(chain, token),
      readUnderlying(chain, token.address),
      totemOfRelay(platform, token),
    ]);
  return {
    ...token,
    totalSupply: formatAmount(totalSupply ?? 0n, token),
    cap: cap ? formatAmount(cap, token) : null,
    owner: totem?.creator ?? (owner && owner !== zeroAddress ? owner : null),
    ticker: totem?.ticker ?? null,
    primarySaleRecipient: primarySaleRecipient ?? null,
    signers: signers ?? null,
    ...relaySupport,
    wraps,
    holdersStatus: await holdersStatus(platform, token),
    holderCount: await countHolders(platform.db, token),
    history: await readHistory(platform.db, token),
    listed: (await findTokenRow(platform.db, token))?.listed ?? false,
    indexing: (await readProgress(platform.db, token))?.isReading ?? true,
  };
}

/** Lists the signers that hold a grant, with the server first. */
async function readSigners({ db, chains, vault }: Platform, token: Token): Promise<Signer[]> {
  const { read } = getContract({
    address: token.address,
    abi: tokenAbi,
    client: chains.get(token.chainId).client,
  });
  const server = vault.addressOf("vouchers");
  const now = await readClock(db, token.chainId);
  const named = await db
    .select()
    .from(tokenSigners)
    .where(and(eq(tokenSigners.chainId, token.chainId), eq(tokenSigners.token, token.address)))
    .orderBy(tokenSigners.signer);

  const grants = await Promise.all(
    [...new Set([server, ...named.map(({ signer }) => signer)])].map(async (address) => {
      const [budget, expiry] = await read.signerOf([address]);
      return { address, budget, expiry };
    }),
  );
  return grants
    .filter(({ expiry }) => expiry > 0n)
    .map(({ address, budget, expiry }) => ({
      address,
      isServer: address === server,
      budget: formatAmount(budget, token),
      expiresAt: toIso(expiry),
      active: budget > 0n && expiry >= now,
    }));
}
