import { afterAll, beforeAll, expect, test } from "vitest";
import { NATIVE_CURRENCY, shortAddress } from "../../lib/protocol/address.ts";
import { AppError } from "../../lib/protocol/errors.ts";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { readerOf } from "../../lib/sdk/index.ts";
import { readCurrencyUnit, readTokenUnit } from "../../lib/sdk/tokens/read-unit.ts";
import { deployToken, fundedWallet, randomAddress, type TestWallet, walletOn } from "../support/chain.ts";
import { startNodeProxy } from "../support/node-proxy.ts";

const ALWAYS_RETURNS_6 = "0x60065f5260205ff3";
const ALWAYS_REVERTS = "0x5f5ffd";

let anvil: Awaited<ReturnType<typeof startAnvil>>;
let wallet: TestWallet;

beforeAll(async () => {
  anvil = await startAnvil({ port: 0 });
  wallet = await fundedWallet(anvil.rpc);
});
afterAll(() => anvil.stop());

async function addressWithCode(bytecode: `0x${string}`) {
  const address = randomAddress();
  await wallet.setCode({ address, bytecode });
  return address;
}

test("reads the unit of a token, and of the chain's own coin", async () => {
  const { address } = await deployToken(wallet, { symbol: "GOLD" });
  expect(await readCurrencyUnit(readerOf(wallet), address)).toEqual({ symbol: "GOLD", decimals: 18 });
  expect(await readCurrencyUnit(readerOf(wallet), NATIVE_CURRENCY)).toEqual({ symbol: "ETH", decimals: 18 });
});

test("names a token whose symbol cannot be read by its address", async () => {
  const address = await addressWithCode(ALWAYS_RETURNS_6);
  const unit = await readTokenUnit(readerOf(wallet), address);
  expect(unit).toEqual({ symbol: shortAddress(address), decimals: 6 });
});

test.each([
  ["has no code", "0x"],
  ["reverts", ALWAYS_REVERTS],
] as const)("refuses an address that %s, and keeps the cause out of the error's body", async (_, code) => {
  const address = await addressWithCode(code);
  const error = await readTokenUnit(readerOf(wallet), address).catch((thrown) => thrown);
  const message = `${address} did not answer as an ERC-20 token. Check the currency.`;
  expect(error.toBody()).toEqual({ error: { code: "unsupported_contract", message } });
  expect(error.cause.name).toBe("ContractFunctionExecutionError");
});

test("does not blame the token when the node is down", async () => {
  const proxy = await startNodeProxy(anvil.rpc);
  proxy.faults.down = true;
  const error = await readTokenUnit(readerOf(walletOn(proxy.url)), randomAddress()).catch((thrown) => thrown);
  await proxy.stop();
  expect(error).not.toBeInstanceOf(AppError);
  expect(error.message).toContain("Status: 502");
});
