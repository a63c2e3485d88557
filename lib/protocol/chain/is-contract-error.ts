import { causesOf } from "../causes.ts";

const CONTRACT_ERRORS = [
  "ContractFunctionRevertedError",
  "ContractFunctionZeroDataError",
  "ExecutionRevertedError",
];

/** True of viem's errors for a call that reverted or returned nothing, and false if the node failed to answer. */
export const isContractError = (error: unknown): boolean =>
  causesOf(error).some(({ name }) => CONTRACT_ERRORS.includes(String(name)));
