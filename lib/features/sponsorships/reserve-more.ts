import type { RelayHooks } from "../../platform/relayer/context.ts";
import { sponsorships } from "./schema.ts";
import { isSponsorshipOf, lockSponsorship, spendingOn } from "./sponsorship.ts";

/** A contract wallet can pass a cheap simulation and then need far more gas, so that must fit the day's budget too. */
export const reserveMore: RelayHooks["reserveMore"] = async (tx, { chainId, contract, day }, more) => {
  if (day === null) return true;
  const token = { chainId, address: contract };
  const terms = await lockSponsorship(tx, token);
  const spent = await spendingOn(tx, token, day);
  const gas = spent.gas + more.gasReserved;
  const isOverCost = terms.dailyCost !== null && spent.cost + more.costReserved > terms.dailyCost;
  if (gas > terms.dailyGas || isOverCost) return false;
  if (terms.day === day) await tx.update(sponsorships).set({ gasBound: gas }).where(isSponsorshipOf(token));
  return true;
};
