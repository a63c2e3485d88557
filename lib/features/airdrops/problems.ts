import { and, eq, isNotNull, lt } from "drizzle-orm";
import type { ProblemFinder } from "../../platform/problems/problems.ts";
import { quote } from "../../protocol/errors.ts";
import { airdrops } from "./schema.ts";

export const airdropProblems: ProblemFinder = async (db) => {
  const waiting = await db
    .select()
    .from(airdrops)
    .where(
      and(isNotNull(airdrops.obstacle), eq(airdrops.paused, false), lt(airdrops.nextRow, airdrops.size)),
    );
  return waiting.map(({ chainId, contract, name, obstacle }) => ({
    chainId,
    contract,
    message: `The airdrop ${quote(name)} is waiting. ${obstacle}`,
  }));
};
