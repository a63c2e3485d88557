import { type Address, encodeFunctionData, erc20Abi, type Hex, zeroAddress } from "viem";
import type { PrivateKeyAccount } from "viem/accounts";
import { deliveryCall } from "../lib/features/bridge/gateway-calls.ts";
import { PRAGUE } from "../lib/protocol/chain/gas-schedule.ts";
import { custodyAbi } from "../lib/protocol/generated/custody.abi.ts";
import { gatewayAbi as abi } from "../lib/protocol/generated/gateway.abi.ts";
import { planGateway } from "../lib/sdk/bridge/deploy-gateway.ts";
import { type Figure, median } from "./figure.ts";
import {
  assertEqual,
  balanceOf,
  type GasContext,
  gasFigure,
  newAccount,
  QUANTITY,
  randomId,
} from "./gas-context.ts";

const options = {
  revertAddress: zeroAddress,
  callOnRevert: false,
  abortAddress: zeroAddress,
  revertMessage: "0x",
  onRevertGasLimit: 0n,
} as const;

/** Measures calls through the proxy after a first call to warm up, which is how ZetaChain's were measured. */
export async function measureGateway(context: GasContext): Promise<Figure[]> {
  const { client, token, owner, submitter: signer } = context;
  type Sent = { to?: Address; data: Hex; value?: bigint; gas?: bigint };
  const send = async (account: PrivateKeyAccount, { to, data, value, gas }: Sent): Promise<number> =>
    Number(
      (await context.mined(await client.sendTransaction({ account, to, data, value, gas, chain: null })))
        .gasUsed,
    );
  async function medianGas(account: PrivateKeyAccount, next: () => Sent): Promise<number> {
    await send(account, next());
    return median([await send(account, next()), await send(account, next()), await send(account, next())]);
  }

  const {
    gateway: to,
    custody,
    calls,
  } = await planGateway(client, { signer: signer.address, admin: owner.address });
  for (const call of calls) await send(owner, call);
  await send(owner, {
    to: custody,
    data: encodeFunctionData({ abi: custodyAbi, functionName: "whitelist", args: [token] }),
  });
  await send(owner, {
    to: token,
    data: encodeFunctionData({ abi: erc20Abi, functionName: "approve", args: [to, 100n * QUANTITY] }),
  });
  const receiver = newAccount().address;
  await client.setCode({ address: receiver, bytecode: "0x00" });

  const coins = await medianGas(owner, () => ({
    to,
    value: 1n,
    data: encodeFunctionData({ abi, functionName: "deposit", args: [receiver, options] }),
  }));
  const tokens = await medianGas(owner, () => ({
    to,
    data: encodeFunctionData({ abi, functionName: "deposit", args: [receiver, QUANTITY, token, options] }),
  }));
  const delivery = await medianGas(signer, () => {
    const { data, gas } = deliveryCall(
      { id: randomId(), sender: owner.address, receiver, asset: zeroAddress, amount: 1n },
      randomId(),
      100_000,
      PRAGUE,
    );
    return { to, data, value: 1n, gas: BigInt(gas) };
  });
  assertEqual("the custody's balance", await balanceOf(context, custody), 4n * QUANTITY);
  assertEqual("the receiver's balance", await client.getBalance({ address: receiver }), 4n);

  const peer = (gas: number) => ({ name: "ZetaChain", gas });
  return [
    gasFigure("Gateway deposit of coins", coins, peer(47_557)),
    gasFigure("Gateway deposit of a token", tokens, peer(70_666)),
    gasFigure("Delivery to onCall, with its replay guard", delivery, peer(48_893), ""),
  ];
}
