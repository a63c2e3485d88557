import { type Address, encodeFunctionData, getAddress, type Hex } from "viem";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { transferLockModuleAbi } from "../lib/protocol/generated/transfer-lock-module.abi.ts";
import { installCalls } from "../lib/sdk/modules/cores.ts";
import { deployModularTokenCall } from "../lib/sdk/modules/deploy-core.ts";
import { moduleCatalogue } from "../lib/sdk/modules/module-catalogue.ts";
import { deployTokenCall } from "../lib/sdk/tokens/deploy-token.ts";
import type { Figure } from "./figure.ts";
import { type GasContext, gasFigure, measureAlone, newAccount, QUANTITY } from "./gas-context.ts";

/** Measures how much more gas a modular token's transfer takes than the ordinary token's. */
export async function measureModules(context: GasContext): Promise<Figure[]> {
  const { client, submitter: account } = context;
  const send = async ({ to, data }: { to?: Address; data: Hex }) =>
    context.mined(await client.sendTransaction({ to, data, account, chain: null }));
  const terms = { name: "Bench", symbol: "B", initialSupply: 1_000_000n, owner: account.address };
  const plain = getAddress((await send(deployTokenCall(terms))).contractAddress ?? "");
  const modular = getAddress((await send(deployModularTokenCall(terms))).contractAddress ?? "");

  const transfer = (token: Address): Promise<number> =>
    measureAlone({ ...context, token }, async () => {
      const { address } = newAccount();
      return {
        call: encodeFunctionData({ abi: tokenAbi, functionName: "transfer", args: [address, QUANTITY] }),
        account: address,
        balance: QUANTITY,
      };
    });
  const base = { name: "a plain transfer", gas: await transfer(plain) };
  const added = async (name: string, target: string): Promise<Figure> =>
    gasFigure(name, (await transfer(modular)) - base.gas, base, target);

  const figures = [await added("Added to a transfer by a core, no module", "2,500")];
  for (const call of await installCalls(client, modular, moduleCatalogue.transferLock.address))
    await send(call);
  const abi = transferLockModuleAbi;
  await send({
    to: modular,
    data: encodeFunctionData({ abi, functionName: "setTransferableFor", args: [account.address, true] }),
  });
  figures.push(await added("Added by the lock, locked, sender excepted", ""));
  await send({
    to: modular,
    data: encodeFunctionData({ abi, functionName: "setTransferable", args: [true] }),
  });
  return [...figures, await added("Added by the lock's callback, open", "8,000")];
}
