import type { Wiring } from "../platform/open-platform.ts";
import { tokenAbi } from "../protocol/generated/token.abi.ts";
import { advanceAirdrops } from "./airdrops/advance-airdrops.ts";
import { spendsIn } from "./relays/spends-in.ts";
import { balanceLogs } from "./tokens/balance-logs.ts";
import { signerLogs } from "./tokens/signer-logs.ts";
import { totemLogs } from "./totems/totem-logs.ts";
import { voucherLogs } from "./vouchers/voucher-logs.ts";

export const wiring: Wiring = {
  logHandlers: [balanceLogs, signerLogs, voucherLogs, totemLogs],
  relayKinds: { spendsIn, abi: tokenAbi },
  workers: { "Running airdrops": advanceAirdrops },
};
