import { causesOf } from "../../protocol/causes.ts";

/** Gives undefined if the contract lacks the function. A node's failure is still thrown, since it proves nothing. */
export function ifImplemented<Value>(read: Promise<Value>): Promise<Value | undefined> {
  return read.catch((error: unknown) => {
    const isRefusal = causesOf(error).some(
      ({ name, details }) => name === "ContractFunctionZeroDataError" || /revert/i.test(String(details)),
    );
    if (isRefusal) return undefined;
    throw error;
  });
}
