import { type Address, type Hex, parseEther, zeroAddress } from "viem";
import { listMessages } from "../../lib/features/bridge/read-messages.ts";
import { describeBridge, setBridge } from "../../lib/features/bridge/settings.ts";
import { custodyAbi } from "../../lib/protocol/generated/custody.abi.ts";
import { gatewayAbi } from "../../lib/protocol/generated/gateway.abi.ts";
import { type Crossing, crossingCalls } from "../../lib/sdk/bridge/bridge-calls.ts";
import { planGateway } from "../../lib/sdk/bridge/deploy-gateway.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { balanceOf, deployFixture, fundedWallet, write } from "./chain.ts";
import { eventually, type PlatformOptions, startPlatform } from "./platform.ts";

/** A platform with a bridge that carries coins, and a token of 18 decimals on one side and 6 on the other. */
export async function startBridging(options?: PlatformOptions) {
  const world = await startPlatform(options);
  const signer = world.platform.vault.addressOf("bridge");

  async function openSide(chainId: number, rpc: string, decimals: number) {
    const wallet = await fundedWallet(rpc);
    const { gateway, custody, calls } = await planGateway(wallet, { signer, admin: wallet.account.address });
    for (const call of calls) await sendCall(wallet, call);
    const token = await deployFixture(wallet, "TestERC20", ["USD", decimals]);
    await write(wallet, { abi: custodyAbi, address: custody }, "whitelist", token.address);
    await write(wallet, token, "mint", custody, 1000n * 10n ** BigInt(decimals));
    await write(wallet, token, "mint", wallet.account.address, 10n ** 30n);
    await write(wallet, token, "approve", gateway, 10n ** 30n);
    await wallet.setBalance({ address: signer, value: parseEther("100") });
    return {
      chainId,
      wallet,
      token,
      custody,
      gateway: { abi: gatewayAbi, address: gateway },
      receiver: () => deployFixture(wallet, "TestReceiver"),
      balance: (holder: Address, asset: Address = zeroAddress) =>
        asset === zeroAddress ? wallet.getBalance({ address: holder }) : balanceOf(wallet, asset, holder),
      async send(crossing: Crossing) {
        let hash: Hex = "0x";
        for (const call of await crossingCalls(wallet, bridge, chainId, wallet.account.address, crossing))
          hash = (await sendCall(wallet, call)).transactionHash;
        return hash;
      },
    };
  }
  const [near, far] = await Promise.all([
    openSide(31337, world.rpc, 18),
    openSide(31338, world.secondRpc, 6),
  ]);
  const configure = (limits = {}) =>
    setBridge(world.platform, {
      sides: [near, far].map(({ chainId, gateway }) => ({ chainId, gateway: gateway.address })),
      assets: [
        { addresses: [zeroAddress, zeroAddress], minimum: "0.01" },
        { addresses: [near.token.address, far.token.address], minimum: "1" },
      ],
      deliveryGas: 300_000,
      dailyGas: 1e10,
      ...limits,
    });
  await configure();
  const { bridge } = await describeBridge(world.platform);

  const read = async (transaction: Hex) =>
    (await listMessages(world.platform, { transaction, pageSize: 25 })).items[0];
  return Object.assign(world, {
    signer,
    near,
    far,
    configure,
    read,
    async waitForStatus(status: string, transaction: Hex) {
      await eventually(async () => (await read(transaction))?.status).toBe(status);
      return read(transaction);
    },
  });
}

export type Bridging = Awaited<ReturnType<typeof startBridging>>;

export const NO_OPTIONS = {
  revertAddress: zeroAddress,
  callOnRevert: false,
  abortAddress: zeroAddress,
  revertMessage: "0x",
  onRevertGasLimit: 0n,
};
