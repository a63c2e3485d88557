// What any number of free wallets can make the server store, and read from its nodes.
import { eq, sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { saveContract } from "../../lib/features/contracts/saved-contracts.ts";
import { importToken } from "../../lib/features/tokens/import-token.ts";
import { tokens } from "../../lib/features/tokens/schema.ts";
import { stopFollowingToken } from "../../lib/features/tokens/stop-following.ts";
import { unlistedTokens } from "../../lib/features/tokens/unlisted.ts";
import { audit } from "../../lib/platform/auth/audit.ts";
import { auditLog } from "../../lib/platform/auth/schema.ts";
import { readNextGap } from "../../lib/platform/indexer/read-gaps.ts";
import { indexedGaps } from "../../lib/platform/indexer/schema.ts";
import { api } from "../../lib/protocol/api/index.ts";
import { limits } from "../../lib/protocol/limits.ts";
import { randomAddress } from "../support/chain.ts";
import { startPlatform, type TestPlatform } from "../support/platform.ts";

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform();
});
afterAll(() => world.stop());

const OPERATOR = { isOperator: true };
const stranger = () => ({ isOperator: false, address: randomAddress() });
const someAddresses = (count: number) =>
  sql`(select '0x' || lpad(to_hex(n), 40, '0') as address from generate_series(1, ${count}::int) n) many`;

/** A token that a new wallet owns, and a function that adds it as that wallet. */
async function strangersToken() {
  const caller = stranger();
  const { address } = await world.newToken({ owner: caller.address });
  return { address, add: () => importToken(world.platform, caller, { address }) };
}

test("a stranger's history is read at a limited pace, and an operator's does not wait for it", async () => {
  const theirs = await strangersToken();
  await theirs.add();
  const ours = await world.newToken();
  await importToken(world.platform, OPERATOR, { address: ours.address });
  await world.platform.indexer.refresh(31337);

  const { db, chains, log } = world.platform;
  const chain = { ...chains.get(), lagSeconds: 1 };
  const indexing = {
    db,
    chain,
    log,
    handlers: [],
    setAside: new Map(),
    unlistedContracts: unlistedTokens,
    unlistedDueAt: 0,
  };
  const head = await chain.head.fresh();
  const readGap = () => readNextGap(indexing, { head, settled: head.number });
  const addGap = ({ address }) => {
    const gap = { chainId: chain.id, kind: "history", fromBlock: 1, toBlock: 1 } as const;
    return db.insert(indexedGaps).values({ ...gap, addresses: [address.toLowerCase()] });
  };
  await world.restart(async () => {
    await db.delete(indexedGaps);
    await addGap(theirs);
    expect(await readGap()).toBe(true);
    expect(indexing.unlistedDueAt).toBeGreaterThan(0);

    indexing.unlistedDueAt = Number.POSITIVE_INFINITY;
    await addGap(theirs);
    await addGap(ours);
    expect([await readGap(), await readGap()]).toEqual([true, false]);
    expect(await db.select().from(indexedGaps)).toMatchObject([
      { addresses: [theirs.address.toLowerCase()] },
    ]);
  });
});

test("strangers share one limit on tokens, which spares operators, and a stopped token makes room", async () => {
  const [last, extra] = [await strangersToken(), await strangersToken()];
  const { db } = world.platform;
  const room = limits.unlistedTokens - (await db.$count(tokens, eq(tokens.listed, false)));
  await db.execute(sql`insert into tokens (chain_id, address, name, symbol, decimals, listed)
    select 31337, address, 'Spam', 'SPAM', 18, false from ${someAddresses(room - 1)}`);
  await last.add();
  await expect(extra.add()).rejects.toThrow("Ask an operator to add this one.");
  await last.add();
  await importToken(world.platform, OPERATOR, { address: (await world.newToken()).address });

  await stopFollowingToken(world.platform, last);
  expect(await extra.add()).toMatchObject({ address: extra.address });
});

test("strangers share one limit on saved contracts, which spares operators", async () => {
  const { address, abi } = await world.newToken();
  const save = (caller) => saveContract(world.platform, caller, address, { name: "Token", abi });
  await world.platform.db.execute(sql`insert into saved_contracts (shown_to, chain_id, address, name, abi)
    select address, 31337, address, 'Spam', '[]' from ${someAddresses(limits.privateContracts - 1)}`);
  await save(stranger());
  await expect(save(stranger())).rejects.toThrow("Ask an operator to save this one.");
  expect(await save(OPERATOR)).toMatchObject({ address });
});

test("forged credentials cannot fill the audit log, or keep a real token's refusal out of it", async () => {
  const parts = { ...world.platform, config: { ...world.platform.config, rateLimit: 100 } };
  const request = new Request("http://127.0.0.1/api/v1/keys");
  const refuse = (caller) => audit(parts, request, caller, api["GET /api/v1/keys"], "Refused.");
  await Promise.all(Array.from({ length: 100 }, () => refuse({ isOperator: false, authError: "Forged." })));
  await refuse({ isOperator: false, accessToken: { id: "real", layers: [], isDerived: false } });

  const callers = (await parts.db.select().from(auditLog)).map(({ caller }) => caller);
  expect(callers.filter((caller) => caller === "unknown")).toHaveLength(10);
  expect(callers).toContain("token");
});
