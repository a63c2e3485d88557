import type { Wiring } from "../platform/open-platform.ts";
import { balanceLogs } from "./tokens/balance-logs.ts";
import { signerLogs } from "./tokens/signer-logs.ts";
import { voucherLogs } from "./vouchers/voucher-logs.ts";

export const wiring: Wiring = { logHandlers: [balanceLogs, signerLogs, voucherLogs] };
