import { expect, test } from "vitest";
import { countRequests, MAX_REQUESTS } from "../../bench/requests.ts";

test("an idle server, and one mint, ask little of a provider on 0.25 s, 2 s and 12 s blocks", async () => {
  const counts = await countRequests({ idleSeconds: 90, mints: 1 });
  expect(counts.map(({ blockSeconds }) => blockSeconds)).toEqual([0.25, 2, 12]);
  for (const { blockSeconds, idleDay, mints } of counts) {
    const explain = ({ byMethod }) => `On ${blockSeconds} s blocks it asked for ${JSON.stringify(byMethod)}`;
    // A server that asks nothing has stopped following the chain.
    expect.soft(idleDay.byMethod.eth_getLogs, explain(idleDay)).toBeGreaterThan(0);
    expect.soft(idleDay.total, explain(idleDay)).toBeLessThanOrEqual(MAX_REQUESTS.idleDay);
    expect.soft(mints[0].total, explain(mints[0])).toBeLessThanOrEqual(MAX_REQUESTS.mint);
  }
}, 600_000);
