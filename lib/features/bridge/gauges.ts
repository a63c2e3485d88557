import { and, eq, inArray } from "drizzle-orm";
import type { ChainGauge } from "../../platform/metrics.ts";
import { bridgeMessages as messages } from "./schema.ts";

export const stuckMessages: ChainGauge = {
  name: "bridge_messages_stuck",
  help: "Messages from this chain that are held or waiting",
  read: ({ id }, db) =>
    db.$count(messages, and(eq(messages.chainId, id), inArray(messages.status, ["held", "waiting"]))),
};
