import { type Client, concat, decodeAbiParameters, type Hex, numberToHex, parseAbiParameters } from "viem";

/** What a chain charges for the steps that forks reprice. */
export type GasSchedule = {
  /** Filling a storage slot that was empty. */
  newSlot: number;
  /** The first look at an account in a transaction. */
  coldAccount: number;
  /** The batcher's `CallFailed` with the most revert data. */
  failureLog: number;
};

/** The Prague fork's prices, for estimates that are made without a node. */
export const PRAGUE: GasSchedule = { newSlot: 22_100, coldAccount: 2_600, failureLog: 4_000 };

/**
 * The most gas that a transaction can have under EIP-7825. Under EIP-8037 it may have more, but the excess is a
 * reservoir for new state that `gasleft()` does not see, so whatever measures gas must stay within this too.
 */
export const MAX_TRANSACTION_GAS = 2 ** 24;

/** GAS, the steps, GAS, SWAP1, SUB, and an MSTORE of the difference in the given word. */
const measured = (steps: Hex, word: number): Hex =>
  concat(["0x5a", steps, "0x5a900360", numberToHex(32 * word, { size: 1 }), "0x52"]);

/**
 * Creation code that measures the gas of three steps and returns the three results. It is only ever run in
 * `eth_call`.
 */
const PROBE = concat([
  measured("0x60015f55", 0), // SSTORE(0, 1)
  measured("0x61dead3b50", 1), // EXTCODESIZE(0xdead)
  measured("0x5f5f6101605fa2", 2), // LOG2 of 352 bytes
  "0x60605ff3",
]);
const PROBE_GAS = 4_000_000;

/** Has the chain's own EVM say what it charges, in one request. */
export async function readGasSchedule(client: Client, gas = PROBE_GAS): Promise<GasSchedule> {
  const reply = await client.request({
    method: "eth_call",
    params: [{ data: PROBE, gas: numberToHex(gas) }, "latest"],
  });
  const [newSlot, coldAccount, failureLog] = decodeAbiParameters(
    parseAbiParameters("uint32, uint32, uint32"),
    reply,
  );
  return { newSlot, coldAccount, failureLog };
}

/** True if gas above `MAX_TRANSACTION_GAS` pays for new state, so that a slot takes less from the code that fills it. */
export async function hasReservoir(client: Client, { newSlot }: GasSchedule): Promise<boolean> {
  if (newSlot < 2 * PRAGUE.newSlot) return false;
  return (await readGasSchedule(client, MAX_TRANSACTION_GAS + PROBE_GAS)).newSlot < newSlot / 2;
}

/**
 * Estimates the execution gas of a voucher's mint to a new wallet. The mint fills the slot of the wallet's balance.
 * Outside a batch, it also fills the slot that marks the voucher as spent. The rest of the gas goes to the signature
 * check, to slots that are already in use, and to logs.
 */
export function mintGas({ newSlot, coldAccount }: GasSchedule): { alone: number; batched: number } {
  return { alone: 2 * newSlot + 10 * coldAccount, batched: newSlot + 4 * coldAccount };
}
