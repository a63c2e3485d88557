import { eq } from "drizzle-orm";
import type { Address } from "viem";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Database } from "../../platform/db/database.ts";
import { takeLock } from "../../platform/db/take-lock.ts";
import { findDeployment, unknownDeployment } from "../../platform/indexer/find-deployment.ts";
import { follow, setFirstBlock } from "../../platform/indexer/following.ts";
import { lockIndex } from "../../platform/indexer/marks.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import type { ImportedToken, Token, TokenImport } from "../../protocol/api/tokens.ts";
import { AppError, refuse } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { limits } from "../../protocol/limits.ts";
import { totemOfRelay } from "../totems/totem-of-relay.ts";
import { readAuthorizes } from "./authorizing.ts";
import { findToken, findTokenRow, type TokenKey } from "./find-token.ts";
import { readHistory, storedHoldersStatus } from "./history.ts";
import { readToken } from "./read-token.ts";
import { readUnderlying } from "./read-underlying.ts";
import { type TokenRow, tokens } from "./schema.ts";
import { checkFollowed, whyStopped } from "./stop-following.ts";
import { addToken, changeReading, listToken, type Reading } from "./store-token.ts";

/**
 * Starts to follow a token. Importing it again changes what `fromBlock` and `holders` name, and tries whatever has
 * failed again. An operator's import also lists it, and follows it again if it was stopped.
 */
export async function importToken(
  platform: Platform,
  caller: Caller,
  request: TokenImport,
): Promise<ImportedToken> {
  const token = await readToken(platform, request);
  const chain = platform.chains.get(token.chainId);
  const totem = await totemOfRelay(platform, token);
  if (!caller.isOperator) await checkOwner(platform, caller, token, totem?.creator);
  if (request.holders === false && token.standard !== "erc20")
    refuse(
      `${token.symbol} is an NFT drop, whose pages need its owners. Only an ERC-20 can go without holders.`,
    );

  // What the operators' campaigns and pages rely on is not the token's owner's to change.
  const mayChange = (row: TokenRow): boolean => caller.isOperator || !row.listed;
  const known = await findTokenRow(platform.db, token);
  const head = (await chain.head.fresh()).number;
  const asked = { ...request, fromBlock: request.fromBlock && Math.min(head, request.fromBlock) };
  const isChange = !known || (mayChange(known) && asksForChange(known, asked));
  const reading = isChange ? await planReading(chain, token, asked, Boolean(totem)) : undefined;
  const isWrapper = Boolean(await readUnderlying(chain, token.address));
  const row = {
    ...token,
    isWrapper,
    authorizes: await readAuthorizes(chain, token.address),
    ticker: totem?.ticker,
    listed: caller.isOperator,
    addedBy: caller.address,
  };

  return platform.commit(async (tx) => {
    await lockIndex(tx, chain.id);
    if (caller.isOperator) await listToken(tx, token);
    else await checkNotStopped(tx, token);
    if (!reading || !(await addToken(tx, row, reading))) {
      const stored = (await findTokenRow(tx, token)) as TokenRow;
      await follow(tx, token, null);
      if (mayChange(stored)) await (reading ? changeReading(tx, stored, reading, head) : tryAgain(tx, token));
    }
    if (!caller.isOperator && caller.address) await checkAllowance(tx, caller.address);
    return {
      ...token,
      history: await readHistory(tx, token, head),
      holdersStatus: await storedHoldersStatus(tx, token),
    };
  });
}

function asksForChange({ keepsHolders }: TokenRow, { fromBlock, holders }: TokenImport): boolean {
  return fromBlock !== undefined || (holders !== undefined && holders !== keepsHolders);
}

/** A totem's relay needs no history for its holders, which come from the hub. */
async function planReading(
  chain: Chain,
  { address, symbol, standard }: Token,
  { fromBlock, holders }: TokenImport,
  isTotem: boolean,
): Promise<Reading> {
  if (holders === false) return { keepsHolders: false, firstBlock: fromBlock ?? null };
  const reading = readingFrom(fromBlock ?? (await findDeployment(chain, address)));
  if (reading.keepsHolders || isTotem) return reading;
  const orElse = standard === "erc20" ? ", or go without its list of holders with holders: false" : "";
  throw unknownDeployment(chain, symbol, orElse);
}

function readingFrom(firstBlock: number | null): Reading {
  return firstBlock === null ? { keepsHolders: false, firstBlock } : { keepsHolders: true, firstBlock };
}

async function tryAgain(tx: Database, token: Token): Promise<void> {
  const progress = await readProgress(tx, token);
  if (progress?.problem && progress.firstBlock !== null) await setFirstBlock(tx, token, progress.firstBlock);
}

/**
 * A token that the server is about to sign for, and how to start following it in the same transaction. Nobody can be
 * asked for its first block here, so one that cannot be placed is followed from now on, without holders.
 */
export async function adoptToken(
  platform: Platform,
  key: TokenKey,
): Promise<{ token: Token; adopt(tx: Database): Promise<void> }> {
  const known = await findToken(platform, key);
  if (known) {
    await checkFollowed(platform.db, known);
    return { token: known, adopt: (tx) => listToken(tx, known) };
  }
  const token = await readToken(platform, key);
  const chain = platform.chains.get(token.chainId);
  const reading = readingFrom(await findDeployment(chain, token.address));
  const isWrapper = Boolean(await readUnderlying(chain, token.address));
  const authorizes = await readAuthorizes(chain, token.address);
  const ticker = (await totemOfRelay(platform, token))?.ticker;
  async function adopt(tx: Database): Promise<void> {
    await lockIndex(tx, chain.id);
    if (!(await addToken(tx, { ...token, isWrapper, authorizes, ticker, listed: true }, reading)))
      await listToken(tx, token);
  }
  return { token, adopt };
}

async function checkOwner(
  { chains }: Platform,
  caller: Caller,
  { chainId, address, symbol }: Token,
  creator?: Address,
): Promise<void> {
  const { client } = chains.get(chainId);
  const owner =
    creator ?? (await ifSupported(client.readContract({ address, abi: tokenAbi, functionName: "owner" })));
  if (owner !== caller.address)
    throw new AppError("forbidden", `Only an operator or its owner can add ${symbol}.`);
}

async function checkNotStopped(tx: Database, token: Token): Promise<void> {
  if (await whyStopped(tx, token))
    throw new AppError(
      "forbidden",
      `An operator stopped following ${token.symbol}, so only an operator can add it again.`,
    );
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
