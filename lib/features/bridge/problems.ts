import { and, count, inArray, isNotNull, like, max, or } from "drizzle-orm";
import type { ProblemFinder } from "../../platform/problems/problems.ts";
import { bridgeMessages as messages } from "./schema.ts";

/** The start of the note on a message whose last step threw an error. */
export const FAILING = "Its next step failed, and will be tried again:";

/** One line for each chain whose messages are held or waiting. The Gateway page has each of them. */
export const bridgeProblems: ProblemFinder = async (db) => {
  const isFailing = and(isNotNull(messages.dueAt), like(messages.note, `${FAILING}%`));
  const isStuck = or(inArray(messages.status, ["held", "waiting"]), isFailing);
  const rows = await db
    .select({ chainId: messages.chainId, stuck: count(), note: max(messages.note) })
    .from(messages)
    .where(and(isStuck, isNotNull(messages.block)))
    .groupBy(messages.chainId);
  return rows.map(({ chainId, stuck, note }) => ({
    chainId,
    contract: null,
    message:
      `${stuck === 1 ? "A bridge message is" : `${stuck} bridge messages are`} stuck. ${note ?? ""}`.trim(),
  }));
};
