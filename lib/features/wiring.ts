import type { Wiring } from "../platform/open-platform.ts";
import { tokenAbi } from "../protocol/generated/token.abi.ts";
import { permit2Abi } from "../protocol/x402/permit2.ts";
import { advanceAirdrops } from "./airdrops/advance-airdrops.ts";
import { airdropProblems } from "./airdrops/problems.ts";
import { advanceBridge } from "./bridge/advance-bridge.ts";
import { bridgeLogs, closuresIn, isClosed } from "./bridge/bridge-logs.ts";
import { stuckMessages } from "./bridge/gauges.ts";
import { bridgeProblems } from "./bridge/problems.ts";
import { pinProblems, pinRevealed, revealLogs } from "./drops/pin-revealed.ts";
import { voucherLogs } from "./ledger/voucher-logs.ts";
import { announceSettled } from "./payments/announce-settled.ts";
import { findPermit2Spends, isPermit2Spent } from "./payments/permit2/find-spends.ts";
import { permit2SpendsOf } from "./payments/permit2/spends-of.ts";
import { answerRequests } from "./randomness/answer-requests.ts";
import { answersIn, vrfLogs } from "./randomness/vrf-logs.ts";
import { findSpends, isSpent } from "./relays/find-spends.ts";
import { spendsIn } from "./relays/spends-in.ts";
import { reserveMore } from "./sponsorships/reserve-more.ts";
import { authorizingAmong } from "./tokens/authorizing.ts";
import { balanceLogs } from "./tokens/balance-logs.ts";
import { nftLogs } from "./tokens/nft-holdings.ts";
import { signerLogs } from "./tokens/signer-logs.ts";
import { unlistedTokens } from "./tokens/unlisted.ts";
import { totemLogs } from "./totems/totem-logs.ts";
import { logins } from "./wallets/schema.ts";

export const wiring: Wiring = {
  logHandlers: [balanceLogs, signerLogs, voucherLogs, totemLogs, nftLogs, revealLogs, vrfLogs, bridgeLogs],
  relayHooks: {
    spendsIn: (logs) => [...spendsIn(logs), ...answersIn(logs), ...closuresIn(logs)],
    spendsOf: permit2SpendsOf,
    isSpent: async (chain, relay) =>
      (await isSpent(chain, relay)) ??
      (await isPermit2Spent(chain, relay.oneTimeId)) ??
      isClosed(chain, relay),
    findSpends: async (chain, contract, oneTimeIds, indexed) => [
      ...(await findSpends(chain, contract, oneTimeIds, indexed)),
      ...(await findPermit2Spends(chain, contract, oneTimeIds)),
    ],
    ownAmong: authorizingAmong,
    reserveMore,
    abi: [...tokenAbi, ...permit2Abi],
  },
  unlistedContracts: unlistedTokens,
  sealedColumns: [{ sealed: logins.sealedSettings, label: logins.strategy, key: logins.strategy }],
  gauges: [stuckMessages],
  problemFinders: [airdropProblems, bridgeProblems, pinProblems],
  workers: {
    "Running airdrops": advanceAirdrops,
    "Pinning revealed batches": pinRevealed,
    "Proving randomness": answerRequests,
    "Running the bridge": advanceBridge,
    "Announcing payments": announceSettled,
  },
};
