import { parseAbi } from "viem";
import type { Unit } from "../amount.ts";

export const LINK: Unit = { symbol: "LINK", decimals: 18 };

/** What Chainlink's `VRFCoordinatorV2_5` has beyond the calls and events that it shares with ours. */
export const chainlinkCoordinatorAbi = parseAbi([
  "function LINK() view returns (address)",
  "function LINK_NATIVE_FEED() view returns (address)",
  "function s_fallbackWeiPerUnitLink() view returns (int256)",
  "function s_provingKeys(bytes32 keyHash) view returns (bool exists, uint64 maxGas)",
  "function s_config() view returns ((uint16 minimumRequestConfirmations, uint32 maxGasLimit, bool reentrancyLock, uint32 stalenessSeconds, uint32 gasAfterPaymentCalculation, uint32 fulfillmentFlatFeeNativePPM, uint32 fulfillmentFlatFeeLinkDiscountPPM, uint8 nativePremiumPercentage, uint8 linkPremiumPercentage))",
  "function cancelSubscription(uint256 subId, address to)",
  "event SubscriptionOwnerTransferred(uint256 indexed subId, address from, address to)",
  "error PendingRequestExists()",
  "error FailedToSendNative()",
]);

export const linkAbi = parseAbi([
  "function transferAndCall(address to, uint256 value, bytes data) returns (bool)",
]);

export const priceFeedAbi = parseAbi([
  "function latestRoundData() view returns (uint80 roundId, int256 answer, uint256 startedAt, uint256 updatedAt, uint80 answeredInRound)",
]);
