import type { Address } from "viem";
import { type Caller, isAdminKey } from "../../platform/auth/caller.ts";
import type { Database } from "../../platform/db/database.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { statusesOf } from "../../platform/relayer/queue/enqueue.ts";
import { preflightRelays } from "../../platform/relayer/queue/preflight.ts";
import type { RelayDraft } from "../../platform/relayer/schema.ts";
import { requireValid } from "../../protocol/api/core/require-valid.ts";
import { type RelayRequest, relayRequest, type Ticket } from "../../protocol/api/relays.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError, catchAppError, type ErrorBody } from "../../protocol/errors.ts";
import { groupBy } from "../../protocol/group-by.ts";
import type { Budget } from "../sponsorships/budgets.ts";
import { findToken } from "../tokens/find-token.ts";
import { whyStopped } from "../tokens/stop-following.ts";
import { admitRelays, type Candidate } from "./admit.ts";
import { draftRelay, expiryError } from "./draft-relay.ts";
import { findEmptyWallets, needsBalanceCheck } from "./empty-wallets.ts";
import { findAccepted } from "./find-accepted.ts";
import { normalizeRequests } from "./normalize-requests.ts";
import { rejectionError } from "./rejection-error.ts";
import { findBudgets } from "./sponsored.ts";

type Verdicts = Map<RelayRequest, Candidate | AppError>;

export async function submitRelay(
  platform: Platform,
  caller: Caller,
  request: RelayRequest,
): Promise<Ticket> {
  return submit(platform, caller, [request], ([outcome]) => {
    if (outcome instanceof AppError) throw outcome;
    return outcome as Ticket;
  });
}

/** Each item is accepted or refused by itself, even one that is malformed. */
export async function submitRelays(
  platform: Platform,
  caller: Caller,
  items: unknown[],
): Promise<{ relays: (Ticket | ErrorBody)[] }> {
  const requests = items.map((item) => catchAppError(() => requireValid(relayRequest.safeParse(item))));
  return submit(platform, caller, requests, (outcomes) => ({
    relays: outcomes.map((outcome) => (outcome instanceof AppError ? outcome.toBody() : outcome)),
  }));
}

/** Asks the chain first, then checks the limits and queues in one transaction. */
async function submit<Reply>(
  platform: Platform,
  caller: Caller,
  given: (RelayRequest | AppError)[],
  toReply: (outcomes: (Ticket | AppError)[]) => Reply,
): Promise<Reply> {
  const items = await withNormalSignatures(platform, given);
  const verdicts: Verdicts = new Map();
  const groups: { token: Token; passed: Candidate[] }[] = [];
  for (const requests of byContract(platform, items)) {
    const token = await checkRequests(platform, requests, verdicts);
    const passed = requests
      .flatMap((request) => verdicts.get(request) ?? [])
      .filter((verdict): verdict is Candidate => !(verdict instanceof AppError));
    if (token && passed.length > 0) groups.push({ token, passed });
  }

  const refused = [...verdicts].flatMap(([request, verdict]) => (verdict instanceof AppError ? request : []));
  const accepted = await findAccepted(platform, refused);

  const reply = await platform.commit(async (tx: Database) => {
    const refusals = new Map<string, AppError>();
    for (const { token, passed } of groups) {
      for (const [id, refusal] of await admitRelays(tx, token, passed, !isAdminKey(caller)))
        refusals.set(id, refusal);
    }
    const statuses = await statusesOf(
      tx,
      groups.flatMap(({ passed }) => passed.map(({ relay }) => relay.id)),
    );
    return toReply(
      items.map((item) => {
        if (item instanceof AppError) return item;
        const verdict = verdicts.get(item) as Candidate | AppError;
        if (verdict instanceof AppError) return accepted.get(item) ?? verdict;
        const { id } = verdict.relay;
        return refusals.get(id) ?? { id, status: statuses.get(id) ?? "queued" };
      }),
    );
  });
  for (const { token } of groups) platform.relayer.wake(token.chainId);
  return reply;
}

/** This comes first, so that every form of one signature is the same call from here on. */
async function withNormalSignatures(
  platform: Platform,
  items: (RelayRequest | AppError)[],
): Promise<(RelayRequest | AppError)[]> {
  const changes = new Map<RelayRequest | AppError, RelayRequest | AppError>();
  for (const requests of byContract(platform, items))
    for (const [request, changed] of await normalizeRequests(platform, requests))
      changes.set(request, changed);
  return items.map((item) => changes.get(item) ?? item);
}

/** The groups come in a fixed order, so that two batches never wait on each other's locks. */
function byContract({ chains }: Platform, items: (RelayRequest | AppError)[]): RelayRequest[][] {
  const requests = items.filter((item): item is RelayRequest => !(item instanceof AppError));
  const groups = groupBy(requests, ({ chainId, contract }) => `${chainId ?? chains.get().id}:${contract}`);
  return [...groups.keys()].sort().map((key) => groups.get(key) ?? []);
}

/** Checks one contract's requests, and records a verdict for each. Returns the token if it takes relays at all. */
async function checkRequests(
  platform: Platform,
  requests: RelayRequest[],
  verdicts: Verdicts,
): Promise<Token | undefined> {
  const [{ chainId, contract }] = requests as [RelayRequest];
  const chain = catchAppError(() => platform.chains.get(chainId));
  const unsponsored = new AppError(
    "not_sponsored",
    `This server does not pay gas for ${contract}. Submit it from a wallet that has gas.`,
  );
  for (const request of requests) verdicts.set(request, chain instanceof AppError ? chain : unsponsored);
  const token =
    chain instanceof AppError ? undefined : await findToken(platform, { chainId, address: contract });
  if (chain instanceof AppError || !token) return undefined;
  const stopped = await whyStopped(platform.db, token);
  if (stopped) {
    const refusal = new AppError(
      "not_sponsored",
      `${stopped} Until then, submit this from a wallet that has gas.`,
    );
    for (const request of requests) verdicts.set(request, refusal);
    return undefined;
  }

  const drafts = new Map<RelayDraft, [RelayRequest, Budget]>();
  for (const [request, budget] of await findBudgets(platform, token, requests)) {
    const draft = catchAppError(() => draftRelay(request, token));
    if (draft instanceof AppError) verdicts.set(request, draft);
    else drafts.set(draft, [request, budget]);
  }

  const now = await readClock(platform.db, chain.id);
  const unproven = new Map<RelayRequest, Address>();
  for (const [draft, result] of await preflightRelays(platform, chain, [...drafts.keys()])) {
    const [request, budget] = drafts.get(draft) as [RelayRequest, Budget];
    if (result.status === "rejected") {
      verdicts.set(request, rejectionError(result, token));
      continue;
    }
    const candidate = { ...result, budget };
    verdicts.set(request, (result.status === "new" && expiryError(request, now)) || candidate);
    if (needsBalanceCheck(candidate)) unproven.set(request, draft.wallet);
  }

  const empty = await findEmptyWallets(chain, token.address, [...unproven.values()]);
  for (const [request, wallet] of unproven) {
    const message = `This server pays gas only for wallets that hold ${token.symbol}. Submit it from a wallet that has gas.`;
    if (empty.has(wallet)) verdicts.set(request, new AppError("not_sponsored", message));
  }
  return token;
}
