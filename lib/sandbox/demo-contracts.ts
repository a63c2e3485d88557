import { type Address, encodeDeployData, parseEther } from "viem";
import { getCode } from "viem/actions";
import type { Platform } from "../platform/platform.ts";
import { type Hub, hubAddresses } from "../protocol/api/totems.ts";
import { BATCHER_ADDRESS, batcherDeployment } from "../protocol/chain/batcher.ts";
import { tokenAbi } from "../protocol/generated/token.abi.ts";
import { vrfCoordinatorAbi } from "../protocol/generated/vrf-coordinator.abi.ts";
import { vrfCoordinatorBytecode } from "../protocol/generated/vrf-coordinator.bytecode.ts";
import { DAY, nowSeconds } from "../protocol/time.ts";
import { deployCounterCall } from "../sdk/modules/deploy-core.ts";
import { deployTokenCall } from "../sdk/tokens/deploy-token.ts";
import { deployWrapperCall } from "../sdk/tokens/deploy-wrapper.ts";
import { planTotems } from "../sdk/totems/deploy-totems.ts";
import { contractCall, sendCall } from "../sdk/transactions/send-call.ts";
import { deployDemoDrop } from "./demo-drops.ts";
import type { Deployer } from "./deployer.ts";
import type { Wallets } from "./secrets.ts";
import { setBalances } from "./set-balances.ts";

export type DemoContracts = Record<
  "token" | "wrappedToken" | "drop" | "edition" | "vrfCoordinator" | "counter",
  Address
> & { hub: Hub["addresses"] };

/** What both chains have: gas for the wallets and the relayer, the batcher, and a demo token. */
export async function ensureBasics(
  { vault }: Platform,
  { chain, wallet, deploy, ensure }: Deployer,
  { operator, holder }: Wallets,
): Promise<Address> {
  const token = await ensure("token", async () => {
    await setBalances(chain, [operator.address, holder.address], parseEther("10000"));
    const signer = {
      address: vault.addressOf("vouchers"),
      budget: "1000000000000",
      expiry: nowSeconds() + 20 * 365 * DAY,
    };
    const to = await deploy(
      deployTokenCall({
        name: "Demo Token",
        symbol: "DEMO",
        owner: operator.address,
        initialSupply: 1_000_000n,
        signer,
      }),
    );
    await sendCall(
      wallet,
      contractCall(
        { to },
        { abi: tokenAbi, functionName: "transfer", args: [holder.address, parseEther("100000")] },
      ),
    );
    return to;
  });
  // Recorded by its address, which changes with its code.
  await ensure(BATCHER_ADDRESS, async () => {
    await setBalances(chain, vault.senders, parseEther("10000"));
    if (!(await getCode(wallet, { address: BATCHER_ADDRESS })))
      await sendCall(wallet, { ...batcherDeployment, abi: [] });
    return BATCHER_ADDRESS;
  });
  return token;
}

/** Deploys whichever of the demo's contracts the first chain lacks. */
export async function ensureContracts(
  platform: Platform,
  deployer: Deployer,
  wallets: Wallets,
): Promise<DemoContracts> {
  const { wallet, record, deploy, ensure } = deployer;
  const [{ vault }, { operator }] = [platform, wallets];
  const token = await ensureBasics(platform, deployer, wallets);
  const wrappedToken = await ensure("wrappedToken", () =>
    deploy(deployWrapperCall({ underlying: token, name: "Wrapped Demo Token", symbol: "wDEMO" })),
  );
  await ensure("totems", async () => {
    const { addresses, calls } = await planTotems(wallet, operator.address);
    for (const call of calls) await sendCall(wallet, call);
    Object.assign(record, addresses);
    return addresses.totems;
  });
  return {
    token,
    wrappedToken,
    drop: await ensure("drop", () => deployDemoDrop(platform, wallet, "erc721")),
    edition: await ensure("edition", () => deployDemoDrop(platform, wallet, "erc1155")),
    vrfCoordinator: await ensure("vrfCoordinator", () => {
      const [abi, bytecode] = [vrfCoordinatorAbi, vrfCoordinatorBytecode];
      return deploy({ abi, data: encodeDeployData({ abi, bytecode, args: [vault.randomness.keyHash] }) });
    }),
    counter: await ensure("counter", () => deploy(deployCounterCall(operator.address))),
    hub: hubAddresses.parse(
      Object.fromEntries(hubAddresses.keyType.options.map((name) => [name, record[name]])),
    ),
  };
}
