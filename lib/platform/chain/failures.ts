import { causesOf } from "../../protocol/causes.ts";

const EXECUTION_FAILED = /revert|opcode|out of gas|evm error|invalid jump|stack (under|over)flow/i;

/** True if the node failed to answer, as opposed to answering that the contract refused. */
export function isNodeFailure(error: unknown): boolean {
  return causesOf(error).some(
    ({ name, code, details }) =>
      name === "HttpRequestError" ||
      name === "TimeoutError" ||
      (name === "RpcRequestError" && code !== 3 && !EXECUTION_FAILED.test(String(details))),
  );
}

/** For a function that the contract may lack. A node that fails is still an error: it proves nothing. */
export async function ifSupported<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read;
  } catch (error) {
    if (isNodeFailure(error)) throw error;
    return undefined;
  }
}
