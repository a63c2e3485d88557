import { eq } from "drizzle-orm";
import type { Address } from "viem";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Database } from "../../platform/db/database.ts";
import { takeLock } from "../../platform/db/take-lock.ts";
import { findDeployment, unknownDeploymentError } from "../../platform/indexer/find-deployment.ts";
import { follow, setFirstBlock } from "../../platform/indexer/following.ts";
import { lockIndex } from "../../platform/indexer/indexed-blocks.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import type { ImportedToken, Token, TokenImport } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { limits } from "../../protocol/limits.ts";
import { totemOfRelay } from "../totem-hub/totem-of-relay.ts";
import { readAuthorizes } from "./authorizing.ts";
import { findToken, findTokenRow, type TokenKey } from "./find-token.ts";
import { readHistory, storedHoldersStatus } from "./history.ts";
import { readToken } from "./read-token.ts";
import { readUnderlying } from "./read-underlying.ts";
import { type TokenRow, tokens } from "./schema.ts";
import { assertFollowed, whyStopped } from "./stop-following.ts";
import { addToken, changeIndexing, type IndexingPlan, markListed } from "./store-token.ts";
import { assertWithinUnlistedLimit } from "./unlisted.ts";

/** About what it takes to read a token and to search for its deployment. */
const NODE_REQUESTS_PER_IMPORT = 40;

/**
 * Starts to follow a token. Importing it again applies a new `fromBlock` or `holders`, and retries any indexing that
 * failed. An operator's import also shows the token to everyone, and follows it again if it was stopped.
 */
export async function importToken(
  platform: Platform,
  caller: Caller,
  request: TokenImport,
): Promise<ImportedToken> {
  platform.countNodeRequests(NODE_REQUESTS_PER_IMPORT);
  const token = await readToken(platform, request);
  const chain = platform.chains.get(token.chainId);
  const totem = await totemOfRelay(platform, token);
  if (!caller.isOperator) await assertOwner(platform, caller, token, totem?.creator);
  if (request.holders === false && token.standard !== "erc20")
    throw new AppError(
      "invalid_request",
      `${token.symbol} is an NFT drop, whose pages need its owners. Only an ERC-20 can go without holders.`,
    );

  // Operators' campaigns and pages rely on a listed token, so its owner may not change how it is indexed.
  const mayChange = (row: TokenRow): boolean => caller.isOperator || !row.listed;
  const known = await findTokenRow(platform.db, token);
  const head = (await chain.head.fresh()).number;
  const asked = { ...request, fromBlock: request.fromBlock && Math.min(head, request.fromBlock) };
  const isChange = !known || (mayChange(known) && asksForChange(known, asked));
  const plan = isChange ? await planIndexing(chain, token, asked, Boolean(totem)) : undefined;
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
    if (caller.isOperator) await markListed(tx, token);
    else await assertNotStopped(tx, token);
    if (!plan || !(await addToken(tx, row, plan))) {
      const stored = (await findTokenRow(tx, token)) as TokenRow;
      await follow(tx, token, null);
      if (mayChange(stored))
        await (plan ? changeIndexing(tx, stored, plan, head) : retryFailedIndexing(tx, token));
    }
    if (!caller.isOperator && caller.address) await assertWithinTokenLimit(tx, caller.address);
    if (!caller.isOperator && !known) await assertWithinUnlistedLimit(tx, chain);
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

/** A totem relay needs no history, because its holders come from the hub's logs. */
async function planIndexing(
  chain: Chain,
  { address, symbol, standard }: Token,
  { fromBlock, holders }: TokenImport,
  isTotem: boolean,
): Promise<IndexingPlan> {
  if (holders === false) return { keepsHolders: false, firstBlock: fromBlock ?? null };
  const plan = planFromBlock(fromBlock ?? (await findDeployment(chain, address)));
  if (plan.keepsHolders || isTotem) return plan;
  const orElse = standard === "erc20" ? ", or go without its list of holders with holders: false" : "";
  throw unknownDeploymentError(chain, symbol, orElse);
}

function planFromBlock(firstBlock: number | null): IndexingPlan {
  return firstBlock === null ? { keepsHolders: false, firstBlock } : { keepsHolders: true, firstBlock };
}

async function retryFailedIndexing(tx: Database, token: Token): Promise<void> {
  const progress = await readProgress(tx, token);
  if (progress?.problem && progress.firstBlock !== null) await setFirstBlock(tx, token, progress.firstBlock);
}

/**
 * Finds a token that the server is about to sign for, whether or not it was imported. The caller runs `saveToken` in
 * its own transaction, which imports and lists the token. Nobody can be asked for a first block here, so a token whose
 * deployment cannot be found is followed from now on, without holders.
 */
export async function resolveToken(
  platform: Platform,
  key: TokenKey,
): Promise<{ token: Token; saveToken(tx: Database): Promise<void> }> {
  const known = await findToken(platform, key);
  if (known) {
    await assertFollowed(platform.db, known);
    return { token: known, saveToken: (tx) => markListed(tx, known) };
  }
  const token = await readToken(platform, key);
  const chain = platform.chains.get(token.chainId);
  const plan = planFromBlock(await findDeployment(chain, token.address));
  const isWrapper = Boolean(await readUnderlying(chain, token.address));
  const authorizes = await readAuthorizes(chain, token.address);
  const ticker = (await totemOfRelay(platform, token))?.ticker;
  async function saveToken(tx: Database): Promise<void> {
    await lockIndex(tx, chain.id);
    if (!(await addToken(tx, { ...token, isWrapper, authorizes, ticker, listed: true }, plan)))
      await markListed(tx, token);
  }
  return { token, saveToken };
}

async function assertOwner(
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

async function assertNotStopped(tx: Database, token: Token): Promise<void> {
  if (await whyStopped(tx, token))
    throw new AppError(
      "forbidden",
      `An operator stopped following ${token.symbol}, so only an operator can add it again.`,
    );
}

async function assertWithinTokenLimit(tx: Database, wallet: Address): Promise<void> {
  await takeLock(tx, `tokens of ${wallet}`);
  if ((await tx.$count(tokens, eq(tokens.addedBy, wallet))) > limits.tokensPerWallet) {
    throw new AppError(
      "forbidden",
      `A wallet may add ${limits.tokensPerWallet} tokens. Ask an operator to add this one.`,
    );
  }
}
