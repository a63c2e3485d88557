import { causesOf } from "../causes.ts";

const EXECUTION_FAILED = /revert|opcode|out of gas|evm error|invalid jump|stack (under|over)flow/i;
const TRANSPORT_ERRORS = new Set(["HttpRequestError", "TimeoutError", "ResponseBodyTooLargeError"]);

/** Finds the cause that came from the node or from the connection to it. A contract's revert has no such cause. */
export function nodeErrorOf(error: unknown): Record<string, unknown> | undefined {
  return causesOf(error).find(
    ({ name, code, details }) =>
      TRANSPORT_ERRORS.has(String(name)) ||
      code === "chain_unavailable" ||
      (name === "RpcRequestError" && code !== 3 && !EXECUTION_FAILED.test(String(details))),
  );
}
