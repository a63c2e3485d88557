import { decodeFunctionData, encodeFunctionData } from "viem";
import { encodeBatch } from "../../../lib/protocol/chain/batcher.ts";
import { write } from "../../support/chain.ts";
import { anyone, type Entry } from "./rules.ts";
import { erc20Rules, ownableRules, voucherRules } from "./shared-rules.ts";
import type { Stage } from "./stage.ts";

async function wrapperEntry(stage: Stage, contract: string, ...moreArgs: unknown[]): Promise<Entry> {
  const { who, wallets, usd, deploy, onlyOwner } = stage;
  const wrapped = await deploy(contract, usd.address, "Wrapped", "WRAP", ...moreArgs);
  for (const wallet of [wallets.holder, wallets.stranger]) {
    await stage.approveUsd(wallet, wrapped.address);
    await write(wallet, wrapped, "depositFor", wallet.account.address, 100n);
  }
  return {
    address: wrapped.address,
    rules: {
      ...(await erc20Rules(stage, wrapped)),
      ...ownableRules(stage),
      depositFor: anyone(who.stranger, 1n),
      withdrawTo: anyone(who.stranger, 1n),
      recoverSurplus: onlyOwner(who.stranger),
    },
  };
}

export async function tokenEntries(stage: Stage): Promise<Record<string, Entry>> {
  const { who, wallets, deploy, onlyOwner } = stage;
  const token = await deploy("token", "Token", "TOK", 0n, 0n, who.owner, stage.grant);
  for (const address of [who.holder, who.stranger]) await write(wallets.owner, token, "mint", address, 100n);
  const mint = encodeFunctionData({ ...token, functionName: "mint", args: [who.stranger, 1n] });
  const batcher = await deploy("batcher");
  const data = encodeBatch([{ to: token.address, data: mint, gas: 100_000 }]);
  const [batch] = decodeFunctionData({ abi: batcher.abi, data }).args ?? [];

  return {
    token: {
      address: token.address,
      rules: {
        ...(await erc20Rules(stage, token)),
        ...(await voucherRules(stage, token.address)),
        ...ownableRules(stage),
        mint: onlyOwner(who.stranger, 1n),
        mintTo: onlyOwner(who.stranger, 1n),
        multicall: onlyOwner([mint]),
        setPrimarySaleRecipient: onlyOwner(who.stranger),
      },
    },
    wrappedToken: await wrapperEntry(stage, "wrappedToken"),
    ownedWrappedToken: await wrapperEntry(stage, "ownedWrappedToken", who.owner),
    batcher: {
      address: batcher.address,
      rules: { run: anyone(batch), simulate: anyone(batch) },
    },
  };
}
