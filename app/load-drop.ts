import { z } from "zod";
import { describeDropWithOffers } from "@/lib/features/campaigns/drop-offers.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { Drop } from "@/lib/protocol/api/drops.ts";
import { orNotFound } from "./or-not-found.ts";

const path = z.object({ chainId: field.digits, address: field.address });

/** The drop that a page's path names. */
export function loadDrop(params: Promise<unknown>): Promise<Drop> {
  return orNotFound(path, params, (key) => describeDropWithOffers(getPlatform(), key));
}
