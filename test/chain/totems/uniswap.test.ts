import { createRequire } from "node:module";
import { type Address, parseEther } from "viem";
import { expect, test } from "vitest";
import { freezerModAbi } from "../../../lib/protocol/generated/freezer-mod.abi.ts";
import { balanceOf, deployToken, randomAddress, write } from "../../support/chain.ts";
import { createRelay, createTotem, deploy, hubForThisFile } from "./hub.ts";

const require = createRequire(import.meta.url);
const factoryBuild = require("@uniswap/v2-core/build/UniswapV2Factory.json");
const pairBuild = require("@uniswap/v2-core/build/UniswapV2Pair.json");

const hub = hubForThisFile();

/** Uniswap's price, after its fee of 0.3%. */
const amountOut = (amountIn: bigint, reserveIn: bigint, reserveOut: bigint) =>
  (amountIn * 997n * reserveOut) / (reserveIn * 1000n + amountIn * 997n);

test("a totem is pooled, swapped both ways and withdrawn on Uniswap V2, and its hooks still run", async () => {
  const { wallet, addresses } = hub;
  const me = wallet.account.address;
  await createTotem(hub, "POOL", [addresses.freezerMod]);
  const relay = await createRelay(hub, "POOL");
  const token = await deployToken(wallet, { initialSupply: 1000n });
  const factory = await deploy(hub, factoryBuild.abi, `0x${factoryBuild.bytecode}`, [me]);
  const sides = [relay.address, token.address];
  await write(wallet, factory, "createPair", ...sides);
  const address = (await wallet.readContract({
    ...factory,
    functionName: "getPair",
    args: sides,
  })) as Address;
  const pair = { abi: pairBuild.abi, address };
  const held = (holder: Address) => Promise.all(sides.map((side) => balanceOf(wallet, side, holder)));
  const trader = randomAddress();
  const swap = (out: bigint[]) =>
    write(
      wallet,
      pair,
      "swap",
      ...(BigInt(sides[0]) < BigInt(sides[1]) ? out : out.toReversed()),
      trader,
      "0x",
    );

  await write(wallet, relay, "transfer", address, 1_000_000_000n);
  await write(wallet, token, "transfer", address, parseEther("100"));
  await write(wallet, pair, "mint", me);

  const tokensOut = amountOut(50_000_000n, 1_000_000_000n, parseEther("100"));
  await write(wallet, relay, "transfer", address, 50_000_000n);
  await swap([0n, tokensOut]);
  expect(await held(trader)).toEqual([0n, tokensOut]);

  const [totemReserve, tokenReserve] = await held(address);
  const totemsOut = amountOut(parseEther("1"), tokenReserve, totemReserve);
  await write(wallet, token, "transfer", address, parseEther("1"));
  const freezer = { abi: freezerModAbi, address: addresses.freezerMod };
  await write(wallet, freezer, "setFrozen", "pool", true);
  await expect(swap([totemsOut, 0n])).rejects.toThrow("TRANSFER_FAILED");
  await write(wallet, freezer, "setFrozen", "pool", false);
  await swap([totemsOut, 0n]);
  expect(await held(trader)).toEqual([totemsOut, tokensOut]);

  await write(wallet, pair, "transfer", address, await balanceOf(wallet, address, me));
  await write(wallet, pair, "burn", me);
  // The pair locks its first 1,000 shares, which are worth less than one base unit of the totem.
  expect((await held(address))[0]).toBe(1n);
});
