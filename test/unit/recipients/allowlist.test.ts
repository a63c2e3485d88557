import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { NO_LIMIT } from "../../../lib/protocol/drops/claim-limits.ts";
import { A, B, C, problems, read, TOKEN } from "./support.ts";

const allowlist = { allowlist: true };
const rowsOf = async (text: string) => (await read(text, allowlist)).rows.map(({ line: _, ...row }) => row);

test("a row may have a limit, a price and a currency of its own, or leave each to the phase", async () => {
  const list = `address,maxClaimable,price,currencyAddress\n${A},2,0.10,${TOKEN}\n${B},0,0,${zeroAddress}\n${C},unlimited,,`;
  expect(await rowsOf(list)).toEqual([
    { address: A, amount: "2", price: "0.1", currency: TOKEN },
    { address: B, amount: null, price: "0" },
    { address: C, amount: NO_LIMIT },
  ]);
});

test("a price is never taken for a limit, and may have a decimal comma", async () => {
  expect(await rowsOf(`wallet;Price\n${A};0,5\n${B};2`)).toEqual([
    { address: A, amount: null, price: "0.5" },
    { address: B, amount: null, price: "2" },
  ]);
});

test("a fraction of an NFT, a bad price and a bad currency are each named", async () => {
  const list = `address,quantity,price,currency\n${A},1.5,,\n${B},1,cheap,\n${C},1,1,USDC`;
  expect(await problems(list, allowlist)).toEqual([
    expect.stringMatching(/^2: .*1.5 has 1/),
    expect.stringMatching(/^3: .*"cheap"/),
    expect.stringMatching(/^4: The currency: "USDC" is not an address/),
  ]);
});
