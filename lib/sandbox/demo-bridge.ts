import { type Address, erc20Abi, parseEther, zeroAddress } from "viem";
import { bridges } from "../features/bridge/schema.ts";
import { setBridge } from "../features/bridge/settings.ts";
import type { Platform } from "../platform/platform.ts";
import { custodyAbi } from "../protocol/generated/custody.abi.ts";
import { planGateway } from "../sdk/bridge/deploy-gateway.ts";
import { deployTokenCall } from "../sdk/tokens/deploy-token.ts";
import { contractCall, sendCall } from "../sdk/transactions/send-call.ts";
import type { Deployer } from "./deployer.ts";
import { setBalances } from "./set-balances.ts";

type DemoSide = { chainId: number; gateway: Address; token: Address; protocolToken: Address };

const LIQUIDITY = { coins: parseEther("10000"), tokens: parseEther("100000") };

/** A gateway, with liquidity in the coin, the demo token and a protocol token. */
export async function ensureSide(
  { vault }: Platform,
  { chain, wallet, deploy, ensure }: Deployer,
  token: Address,
): Promise<DemoSide> {
  const [admin, signer] = [wallet.account.address, vault.addressOf("bridge")];
  const protocolToken = await ensure("protocolToken", () =>
    deploy(
      deployTokenCall({ name: "Bridge Token", symbol: "PORT", owner: admin, initialSupply: 1_000_000n }),
    ),
  );
  const gateway = await ensure("gateway", async () => {
    const {
      gateway,
      custody,
      connector = custody,
      calls,
    } = await planGateway(wallet, { signer, admin, protocolToken });
    const fund = (to: Address, holder: Address) =>
      contractCall({ to }, { abi: erc20Abi, functionName: "transfer", args: [holder, LIQUIDITY.tokens] });
    const whitelist = contractCall(
      { to: custody },
      { abi: custodyAbi, functionName: "whitelist", args: [token] },
    );
    for (const call of [...calls, whitelist, fund(token, custody), fund(protocolToken, connector)])
      await sendCall(wallet, call);
    await setBalances(chain, [signer], LIQUIDITY.coins);
    return gateway;
  });
  return { chainId: chain.id, gateway, token, protocolToken };
}

export async function seedBridge(platform: Platform, [first, second]: [DemoSide, DemoSide]): Promise<void> {
  if ((await platform.db.$count(bridges)) > 0) return;
  await setBridge(platform, {
    sides: [first, second],
    assets: [
      { addresses: [zeroAddress, zeroAddress], minimum: "0.001" },
      { addresses: [first.token, second.token], minimum: "0.01" },
      { addresses: [first.protocolToken, second.protocolToken], minimum: "0.01" },
    ],
    deliveryGas: 500_000,
    dailyGas: 100_000_000_000,
  });
}
