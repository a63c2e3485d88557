import { eq, sql } from "drizzle-orm";
import type { Address } from "viem";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { blockBeforeDeployment } from "../../platform/chain/find-block.ts";
import { type Currency, readErc20, readLabel, readStandard } from "../../platform/chain/read-unit.ts";
import type { Database } from "../../platform/db/database.ts";
import { takeLock } from "../../platform/db/take-lock.ts";
import { follow } from "../../platform/indexer/following.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Token, TokenImport } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { limits } from "../../protocol/limits.ts";
import { totemOfRelay } from "../totems/totem-of-relay.ts";
import { findToken, type TokenKey } from "./find-token.ts";
import { readUnderlying } from "./read-underlying.ts";
import { tokens } from "./schema.ts";

/** Starts to follow a token. Importing it again changes nothing, except that an operator lists it. */
export async function importToken(platform: Platform, caller: Caller, request: TokenImport): Promise<Token> {
  const token = await readToken(platform, request);
  const chain = platform.chains.get(token.chainId);
  const totem = await totemOfRelay(platform, token);
  if (!caller.isOperator) {
    const owner =
      totem?.creator ??
      (await ifSupported(
        chain.client.readContract({ address: token.address, abi: tokenAbi, functionName: "owner" }),
      ));
    if (owner !== caller.address) {
      throw new AppError("forbidden", `Only an operator or its owner can add ${token.symbol}.`);
    }
  }
  const head = Number(await chain.client.getBlockNumber());
  const fromBlock = Math.min(head, request.fromBlock ?? (await blockBeforeDeployment(chain, token.address)));

  const isWrapper = Boolean(await readUnderlying(chain, token.address));

  return platform.commit(async (tx) => {
    await storeToken(
      tx,
      { ...token, isWrapper, ticker: totem?.ticker, listed: caller.isOperator, addedBy: caller.address },
      fromBlock,
    );
    if (!caller.isOperator && caller.address) await checkAllowance(tx, caller.address);
    return token;
  });
}

/** A token that the server is about to sign for, and how to start following it in the same transaction. */
export async function adoptToken(
  platform: Platform,
  key: TokenKey,
): Promise<{ token: Token; adopt(tx: Database): Promise<void> }> {
  const known = await findToken(platform, key);
  const token = known ?? (await readToken(platform, key));
  const fromBlock = known
    ? null
    : await blockBeforeDeployment(platform.chains.get(token.chainId), token.address);
  const isWrapper =
    !known && Boolean(await readUnderlying(platform.chains.get(token.chainId), token.address));
  const ticker = known ? undefined : (await totemOfRelay(platform, token))?.ticker;
  return { token, adopt: (tx) => storeToken(tx, { ...token, isWrapper, ticker, listed: true }, fromBlock) };
}

export async function readToken({ chains }: Platform, { chainId, address }: TokenKey): Promise<Token> {
  const chain = chains.get(chainId);
  const [standard, name] = await Promise.all([
    readStandard(chain, address),
    readLabel(chain, address, "name"),
  ]);
  const unit = await (standard === "erc20" ? readErc20 : readDropUnit)(chain, address);
  return { ...unit, chainId: chain.id, name, standard };
}

async function readDropUnit(chain: Chain, address: Address): Promise<Currency> {
  const symbol = await readLabel(chain, address, "symbol");
  const closed = await ifSupported(
    chain.client.readContract({ address, abi: dropAbi, functionName: "closed" }),
  );
  if (closed !== undefined) return { address, symbol, decimals: 0 };
  throw new AppError(
    "unsupported_contract",
    `${address} is not an ERC-20 token, and not an NFT drop of the kind that Countersign deploys.`,
  );
}

async function storeToken(
  tx: Database,
  token: typeof tokens.$inferInsert,
  fromBlock: number | null,
): Promise<void> {
  await tx
    .insert(tokens)
    .values(token)
    .onConflictDoUpdate({
      target: [tokens.chainId, tokens.address],
      set: { listed: true },
      setWhere: sql`excluded.listed and not ${tokens.listed}`,
    });
  await follow(tx, token, fromBlock);
}

async function checkAllowance(tx: Database, wallet: Address): Promise<void> {
  await takeLock(tx, `tokens of ${wallet}`);
  if ((await tx.$count(tokens, eq(tokens.addedBy, wallet))) > limits.tokensPerWallet) {
    throw new AppError(
      "forbidden",
      `A wallet may add ${limits.tokensPerWallet} tokens. Ask an operator to add this one.`,
    );
  }
}
