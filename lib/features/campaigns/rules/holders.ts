import { confirmedBlock } from "../../../platform/chain/confirmations.ts";
import { AppError } from "../../../protocol/errors.ts";
import { assertHolder } from "../gates/assert-holder.ts";
import { describeGate } from "../gates/describe-gate.ts";
import { findUnusedTokenIds, perTokenAllowance, prepareToFollowGate } from "../gates/per-token.ts";
import { requireQuotaAndBudget } from "./require-quota.ts";
import { fixedAllowance, type Rule } from "./rule.ts";

/**
 * A wallet that holds a given token, the gate, may claim the quota. With `perToken`, each NFT that the wallet holds
 * earns the quota once.
 */
export const holdersRule: Rule<"holders"> = {
  offeredOnMintPage: true,
  admitsStrangers: true,

  async readAmounts(_rule, requested, token) {
    return requireQuotaAndBudget(requested, token);
  },

  async prepare(platform, rule, { token, opensNow }) {
    const chain = platform.chains.get(rule.chainId ?? token.chainId);
    const perTokenByDefault = token.standard !== "erc20" && rule.token !== token.address;
    const gate = await describeGate(chain, rule, perTokenByDefault);
    if (gate.perToken && gate.chainId === token.chainId && gate.token.address === token.address) {
      throw new AppError(
        "invalid_request",
        "Each NFT that was claimed would earn another. For the drop's own holders, leave perToken out.",
      );
    }
    const store = gate.perToken ? await prepareToFollowGate(platform, gate, rule.fromBlock) : async () => {};
    const snapshotBlock = opensNow && !gate.live ? await confirmedBlock(chain) : null;
    return { rule: gate, snapshotBlock, store };
  },

  async requireEligible(platform, gate, campaign, { wallet }) {
    await assertHolder(platform, campaign, gate, wallet);
    if (!gate.perToken) return fixedAllowance(campaign.quota ?? 0n);
    return perTokenAllowance(wallet, await findUnusedTokenIds(platform, campaign, gate, wallet));
  },
};
