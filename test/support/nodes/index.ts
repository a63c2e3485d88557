// Ways in which real nodes differ from anvil, for `startNodeProxy` and `startPlatform`:
//
//   const world = await startRelaying({ node: { blockSeconds: 0.25 }, behaviours: [feeCap()] });
//   const lag = await world.proxy.add(loadBalanced({ share: 0.2, seconds: 2 }));
//   lag.seconds = 10;
//   lag.on = false;
//
// A behaviour serves one proxy. List the provider's behaviours first (limits, lag), and the chain's last (L1 fees).

export { arbitrumL1Gas } from "./arbitrum.ts";
export { type Behaviour, behaviour, errorReply } from "./behaviour.ts";
export { finality } from "./finality.ts";
export { hostedGeth, withoutMethods } from "./geth.ts";
export { emptyEarlierBlocks, indexingTransactions, prunedHistory, prunedState } from "./history.ts";
export { earlyReceipts, frozenHead, loadBalanced } from "./lag.ts";
export {
  logAddressLimit,
  logRangeLimit,
  logResultLimit,
  rangeLimitStyles,
  replySizeLimit,
} from "./log-limits.ts";
export { GAS_PRICE_ORACLE, opStackL1Fee } from "./op-stack.ts";
export { quotaSpent, rateLimit } from "./rate-limits.ts";
export { feeCap, gasCap, minimumTip, noMempool, sizeCap, suggestedTip } from "./sending.ts";
export { type NodeOptions, startNode, type TestNode } from "./start-node.ts";
