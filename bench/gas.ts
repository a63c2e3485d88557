import type { Figure } from "./figure.ts";
import { createGasContext } from "./gas-context.ts";
import { measureDrops } from "./gas-drops.ts";
import { measureGateway } from "./gas-gateway.ts";
import { measureMints } from "./gas-mints.ts";
import { measureModules } from "./gas-modules.ts";
import { measureTotems } from "./gas-totems.ts";
import { measureTransfers } from "./gas-transfers.ts";

/** Measures every gas figure from whole receipts, on an anvil that the caller started. */
export async function measureGas(rpcUrl: string): Promise<Figure[]> {
  const context = await createGasContext(rpcUrl);
  return [
    ...(await measureMints(context)),
    ...(await measureTransfers(context)),
    ...(await measureDrops(context)),
    ...(await measureTotems(context)),
    ...(await measureGateway(context)),
    ...(await measureModules(context)),
  ];
}
