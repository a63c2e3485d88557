import { eq } from "drizzle-orm";
import type { Platform } from "../platform.ts";
import { allowedOrigins } from "./schema.ts";

export async function isListed({ db }: Platform, origin: string): Promise<boolean> {
  return (await db.$count(allowedOrigins, eq(allowedOrigins.origin, origin))) > 0;
}
