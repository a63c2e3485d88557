import { randomUUID } from "node:crypto";
import { and, eq, gte, lt } from "drizzle-orm";
import { DAY, nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import { loginSessions } from "./schema.ts";

// Each read of a session rewrites its cookie, so a read that races a sign-out would bring the cookie back. A cookie is
// therefore valid only while its session has a row in `login_sessions`.

export const SESSION_LIFETIME = 7 * DAY;

export async function openSession(db: Database): Promise<string> {
  const id = randomUUID();
  await db.delete(loginSessions).where(lt(loginSessions.expiresAt, nowSeconds()));
  await db.insert(loginSessions).values({ id, expiresAt: nowSeconds() + SESSION_LIFETIME });
  return id;
}

export async function isSessionOpen(db: Database, id: string): Promise<boolean> {
  return (
    (await db.$count(
      loginSessions,
      and(eq(loginSessions.id, id), gte(loginSessions.expiresAt, nowSeconds())),
    )) > 0
  );
}

export async function closeSession(db: Database, id: string): Promise<void> {
  await db.delete(loginSessions).where(eq(loginSessions.id, id));
}
