import { type Address, type Client, getAddress } from "viem";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import type { Unit } from "../../protocol/amount.ts";
import { mintGas, readGasSchedule } from "../../protocol/chain/gas-schedule.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { normalizeVouchers } from "../../protocol/vouchers/normalize-vouchers.ts";
import { amountDue, encodeMint, type SignedPayload } from "../../protocol/vouchers/voucher-formats.ts";
import { approvalCalls } from "../transactions/approval-calls.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";
import { assertRedeemable } from "./assert-redeemable.ts";

/** The gas that the mints of one transaction may use. It fits in a block on every chain. */
const BATCH_GAS = 7_000_000;
/** This many mints fit on any chain, so its gas schedule need not be read for them. */
const FEW_MINTS = 10;

async function mintsPerTransaction(client: Client, count: number): Promise<number> {
  if (count <= FEW_MINTS) return FEW_MINTS;
  const fitting = Math.round(BATCH_GAS / mintGas(await readGasSchedule(client)).alone);
  return Math.max(FEW_MINTS, fitting);
}

/**
 * The transactions that redeem vouchers, in order: approvals, then batches, then one for each native price,
 * since `multicall` carries no value.
 */
export async function mintCalls(
  client: Client,
  { payer, contract, unit }: { payer: Address; contract: Address; unit?: Unit },
  given: SignedPayload[],
): Promise<Call[]> {
  const vouchers = await normalizeVouchers(client, contract, given);
  const dues = new Map<Address, bigint>();
  const mints = vouchers.map(({ payload, signature }) => {
    const [currency, due] = [getAddress(payload.currency), amountDue(payload)];
    if (currency !== NATIVE_CURRENCY && due > 0n) dues.set(currency, (dues.get(currency) ?? 0n) + due);
    const value = currency === NATIVE_CURRENCY ? due : 0n;
    return { to: contract, unit, value, abi: tokenAbi, data: encodeMint({ payload, signature }) };
  });

  const calls: Call[] = [];
  for (const [currency, due] of dues)
    calls.push(...(await approvalCalls(client, { currency, payer, spender: contract, due })));
  if (calls.length > 0) await assertRedeemable(client, payer, vouchers[0] as SignedPayload, mints[0] as Call);
  if (mints.length === 1) return [...calls, ...mints];

  const batchable = mints.filter(({ value }) => !value).map(({ data }) => data);
  const size = await mintsPerTransaction(client, batchable.length);
  while (batchable.length > 0) {
    const batch = batchable.splice(0, size);
    const expectedGas = (BATCH_GAS * batch.length) / size;
    calls.push(
      contractCall(
        { to: contract, unit, expectedGas },
        { abi: tokenAbi, functionName: "multicall", args: [batch] },
      ),
    );
  }
  return [...calls, ...mints.filter(({ value }) => value)];
}
