import type { RelayHooks } from "../../platform/relayer/context.ts";
import { limitPassedBy, spendingByBudget, sumSpending } from "./budgets.ts";
import { sponsorships } from "./schema.ts";
import { isSponsorshipOf, lockSponsorship } from "./sponsorship.ts";

/** A contract wallet can pass a cheap simulation and then need far more gas, so that must fit the day's budget too. */
export const reserveMore: RelayHooks["reserveMore"] = async (tx, relay, { gasReserved, costReserved }) => {
  if (relay.day === null) return true;
  const token = { chainId: relay.chainId, address: relay.contract };
  const terms = await lockSponsorship(tx, token);
  const spending = await spendingByBudget(tx, token, relay.day);
  const { gas = 0, cost = 0n } = spending.get(relay.budget) ?? {};
  if (limitPassedBy({ gas: gas + gasReserved, cost: cost + costReserved }, terms)) return false;
  const gasBound = sumSpending(spending.values()).gas + gasReserved;
  if (terms.day === relay.day) await tx.update(sponsorships).set({ gasBound }).where(isSponsorshipOf(token));
  return true;
};
