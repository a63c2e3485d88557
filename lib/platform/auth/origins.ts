import { eq } from "drizzle-orm";
import type { Database } from "../db/database.ts";
import { allowedOrigins } from "./schema.ts";

export async function isAllowedOrigin({ db }: { db: Database }, origin: string): Promise<boolean> {
  return (await db.$count(allowedOrigins, eq(allowedOrigins.origin, origin))) > 0;
}
