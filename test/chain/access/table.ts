import { bridgeEntries } from "./bridge.ts";
import { dropEntries } from "./drops.ts";
import { modularEntries } from "./modular.ts";
import type { Entry } from "./rules.ts";
import { sandboxEntries } from "./sandbox.ts";
import type { Stage } from "./stage.ts";
import { tokenEntries } from "./tokens.ts";
import { totemEntries } from "./totems.ts";

/** Deploys every contract that ships, and says who may call each of its functions. */
export async function whoMay(stage: Stage): Promise<Record<string, Entry>> {
  return {
    ...(await tokenEntries(stage)),
    ...(await modularEntries(stage)),
    ...(await bridgeEntries(stage)),
    ...(await totemEntries(stage)),
    ...(await sandboxEntries(stage)),
    // Last, since a proof is good only while the chain remembers the hash of its request's block.
    ...(await dropEntries(stage)),
  };
}
