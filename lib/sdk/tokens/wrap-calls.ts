import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { wrappedTokenAbi as abi } from "../../protocol/generated/wrapped-token.abi.ts";
import { approvalCalls } from "../transactions/approval-calls.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";

export type Wrapping = { wrapper: Unit & { address: Address }; holder: Address; value: bigint };

/** Approves exactly `value` of the underlying, and deposits it. */
export async function wrapCalls(client: Client, { wrapper, holder, value }: Wrapping): Promise<Call[]> {
  const currency = await readContract(client, { address: wrapper.address, abi, functionName: "underlying" });
  return [
    ...(await approvalCalls(client, { currency, payer: holder, spender: wrapper.address, due: value })),
    contractCall(
      { to: wrapper.address, unit: wrapper },
      { abi, functionName: "depositFor", args: [holder, value] },
    ),
  ];
}

export function unwrapCalls({ wrapper, holder, value }: Wrapping): Call[] {
  return [
    contractCall(
      { to: wrapper.address, unit: wrapper },
      { abi, functionName: "withdrawTo", args: [holder, value] },
    ),
  ];
}
