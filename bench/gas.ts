import type { Figure } from "./figure.ts";
import { measureDrops } from "./gas-drops.ts";
import { measureGateway } from "./gas-gateway.ts";
import { measureMints } from "./gas-mints.ts";
import { measureModules } from "./gas-modules.ts";
import { setScene } from "./gas-scene.ts";
import { measureTotems } from "./gas-totems.ts";
import { measureTransfers } from "./gas-transfers.ts";

/** Every gas figure, from whole receipts on an anvil that the caller started. */
export async function measureGas(rpcUrl: string): Promise<Figure[]> {
  const scene = await setScene(rpcUrl);
  return [
    ...(await measureMints(scene)),
    ...(await measureTransfers(scene)),
    ...(await measureDrops(scene)),
    ...(await measureTotems(scene)),
    ...(await measureGateway(scene)),
    ...(await measureModules(scene)),
  ];
}
