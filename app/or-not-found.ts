import { notFound } from "next/navigation";
import type { z } from "zod";
import { toAppError } from "@/lib/platform/http/to-app-error.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import { AppError } from "@/lib/protocol/errors.ts";

/** Loads what a page's path names, or shows the not-found page. */
export async function orNotFound<Params, Value>(
  schema: z.ZodType<Params>,
  params: Promise<unknown>,
  load: (params: Params) => Value | Promise<Value>,
): Promise<Value> {
  const parsed = schema.safeParse(await params);
  if (!parsed.success) notFound();
  try {
    return await load(parsed.data);
  } catch (error) {
    if (error instanceof AppError && error.status < 500) notFound();
    // Next would log the original error in full, and it may hold the node's URL or a query's values.
    throw toAppError(error, getPlatform().log);
  }
}
