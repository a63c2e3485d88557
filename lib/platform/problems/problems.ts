import { gt, sql } from "drizzle-orm";
import type { Logger } from "pino";
import type { Problem } from "../../protocol/api/server.ts";
import { nodeErrorMessage } from "../chain/failures.ts";
import type { Config } from "../config/config.ts";
import { secretHider } from "../config/hide-secrets.ts";
import type { Database } from "../db/database.ts";
import { unreadableContracts } from "../indexer/progress.ts";
import type { Leader } from "../jobs/leader.ts";
import { leases } from "../jobs/schema.ts";

/** Finds the problems that a part of the server keeps in its own tables. */
export type ProblemFinder = (db: Database) => Promise<Problem[]>;

/** The problems that the server cannot fix by itself. The pages, the metrics and `doctor` all read this one list. */
export type Problems = {
  /** Records a subject's problem, or clears it if there is no message. A new problem is logged. */
  set(subject: string, chainId: number | null, message?: string): void;
  /** Returns a `report` callback for `startLoop`, so that a loop which keeps failing is listed. */
  ofLoop(name: string, chainId?: number): (failure?: unknown) => void;
  list(): Promise<Problem[]>;
};

type Notes = Leader["notes"];
type Parts = { config: Config; db: Database; log: Logger; leader: Leader };

/** The leader's notes hold the relayer's pauses as `pause <chain id>`, and the rest as `problem <chain id> <subject>`. */
const NOTE_KEY = /^(?:pause|problem) (\d*)/;

export function openProblems({ config, db, log, leader }: Parts, finders: ProblemFinder[]): Problems {
  const hide = secretHider(config);

  const set: Problems["set"] = (subject, chainId, message) => {
    const key = `problem ${chainId ?? ""} ${subject}`;
    if (message && !leader.notes[key] && leader.isLeading()) log.error(message);
    leader.notes[key] = message;
  };

  return {
    set,
    ofLoop: (name, chainId) => (failure) =>
      set(
        name,
        chainId ?? null,
        failure ? `${name} keeps failing: ${nodeErrorMessage(failure, hide)}` : undefined,
      ),
    list: () => listProblems(config, db, finders, leader.notes),
  };
}

/** Without `notes`, this reads the leader's notes from the database, if a leader is running. */
export async function listProblems(
  { chains }: Pick<Config, "chains">,
  db: Database,
  finders: ProblemFinder[],
  notes?: Notes,
): Promise<Problem[]> {
  const noted = Object.entries(notes ?? (await readNotes(db))).flatMap(([key, message]): Problem[] => {
    const chainId = NOTE_KEY.exec(key)?.[1];
    return message && chainId !== undefined
      ? [{ chainId: Number(chainId) || null, contract: null, message }]
      : [];
  });
  const found = await Promise.all([unreadableContracts, ...finders].map((find) => find(db)));
  return [...noted, ...found.flat()].filter(
    ({ chainId }) => chainId === null || chains.some(({ id }) => id === chainId),
  );
}

async function readNotes(db: Database): Promise<Notes> {
  const [lease] = await db.select().from(leases).where(gt(leases.endsAt, sql`now()`));
  return lease?.notes ?? {};
}
