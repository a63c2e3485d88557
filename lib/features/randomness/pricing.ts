import { type Address, getContract, type Hex, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { least } from "../../protocol/amount.ts";
import type { Payment } from "../../protocol/api/randomness.ts";
import { vrfCoordinatorAbi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { chainlinkCoordinatorAbi as abi, priceFeedAbi } from "../../protocol/randomness/chainlink.ts";

export type RequestTerms = { keyHash: Hex; callbackGas: number; payment: Payment };

/** Our coordinator takes a flat fee in the coin with each request. Chainlink's bills the subscription when it answers. */
export type Pricing = {
  kind: "countersign" | "chainlink";
  /** The LINK token, if the coordinator takes it. */
  link: Address | null;
  /** What a subscription must hold for one request. It is undefined if such a request would never be answered. */
  maxCost(terms: RequestTerms): Promise<bigint | undefined>;
};

/** What Chainlink's nodes allow for checking a proof. */
const VERIFICATION_GAS = 200_000n;
/** Flat fees are given in millionths of the coin. */
const WEI_PER_PPM = 10n ** 12n;
/** Costs are rounded up to a millionth, so that a person can read and type them. */
const STEP = 10n ** 12n;

const divideUp = (value: bigint, divisor: bigint): bigint => (value + divisor - 1n) / divisor;

export async function readPricing(chain: Chain, address: Address): Promise<Pricing> {
  const { client } = chain;
  const fee = await ifSupported(
    client.readContract({ address, abi: vrfCoordinatorAbi, functionName: "FEE" }),
  );
  if (fee !== undefined) return { kind: "countersign", link: null, maxCost: async () => fee };

  const { read } = getContract({ address, abi, client });
  const [config, link] = await Promise.all([read.s_config(), read.LINK()]);
  const weiPerLink =
    link === zeroAddress ? undefined : await readWeiPerLink(chain, address, config.stalenessSeconds);
  const flatFee = config.fulfillmentFlatFeeNativePPM;
  const rates = {
    coin: { premium: config.nativePremiumPercentage, flatFee, weiPerUnit: 10n ** 18n },
    link: {
      premium: config.linkPremiumPercentage,
      flatFee: flatFee - config.fulfillmentFlatFeeLinkDiscountPPM,
      weiPerUnit: weiPerLink,
    },
  };
  const keys = new Map<Hex, ReturnType<typeof read.s_provingKeys>>();

  return {
    kind: "chainlink",
    link: link === zeroAddress ? null : link,
    // The coordinator takes any request. Its nodes answer only while the subscription could pay for the whole callback
    // at the highest gas price of the key's lane.
    async maxCost({ keyHash, callbackGas, payment }) {
      if (!keys.has(keyHash)) keys.set(keyHash, read.s_provingKeys([keyHash]));
      const [hasKey, lanePrice = 0n] = (await keys.get(keyHash)) ?? [];
      const { premium, flatFee, weiPerUnit } = rates[payment];
      if (!hasKey || !weiPerUnit) return undefined;
      const gasCost = lanePrice * (VERIFICATION_GAS + BigInt(callbackGas));
      const wei = divideUp(gasCost * BigInt(100 + premium), 100n) + BigInt(flatFee) * WEI_PER_PPM;
      return divideUp(wei * 10n ** 18n, weiPerUnit * STEP) * STEP;
    },
  };
}

/** With a stale feed, the nodes still go by it and the coordinator bills at its fallback price, so the lower one counts. */
async function readWeiPerLink(
  chain: Chain,
  address: Address,
  stalenessSeconds: number,
): Promise<bigint | undefined> {
  const { client } = chain;
  const { read } = getContract({ address, abi, client });
  const feed = await read.LINK_NATIVE_FEED();
  const round = await ifSupported(
    client.readContract({ address: feed, abi: priceFeedAbi, functionName: "latestRoundData" }),
  );
  if (!round || round[1] <= 0n) return undefined;
  const [, price, , updatedAt] = round;
  const { time } = await chain.head.fresh();
  const isStale = stalenessSeconds > 0 && time - Number(updatedAt) > stalenessSeconds;
  return isStale ? least(price, await read.s_fallbackWeiPerUnitLink()) : price;
}
