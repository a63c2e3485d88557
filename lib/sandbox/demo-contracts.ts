import { type Address, createWalletClient, encodeDeployData, getAddress, http, parseEther } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import type { Platform } from "../platform/platform.ts";
import { type Hub, hubAddresses } from "../protocol/api/totems.ts";
import { BATCHER_ADDRESS, batcherDeployment } from "../protocol/batch.ts";
import { tokenAbi } from "../protocol/generated/token.abi.ts";
import { vrfCoordinatorAbi } from "../protocol/generated/vrf-coordinator.abi.ts";
import { vrfCoordinatorBytecode } from "../protocol/generated/vrf-coordinator.bytecode.ts";
import { DAY, nowSeconds } from "../protocol/time.ts";
import { deployCounterCall } from "../sdk/deploy-core.ts";
import { deployTokenCall } from "../sdk/deploy-token.ts";
import { planTotems } from "../sdk/deploy-totems.ts";
import { deployWrapperCall } from "../sdk/deploy-wrapper.ts";
import { type Call, contractCall, sendCall } from "../sdk/send-call.ts";
import type { EmbeddedChain } from "./chain/start-chain.ts";
import { deployDemoDrop } from "./demo-drops.ts";
import type { Wallets } from "./secrets.ts";
import { setBalances } from "./set-balances.ts";
import { readJson, writeJson } from "./stored-json.ts";

export type DemoContracts = Record<
  "token" | "wrappedToken" | "drop" | "edition" | "vrfCoordinator" | "counter",
  Address
> & { hub: Hub["addresses"] };

/** Deploys whichever of the demo's contracts the chain lacks, and keeps a record of them all. */
export async function ensureContracts(
  platform: Platform,
  chain: EmbeddedChain,
  { operator, holder }: Wallets,
  recordPath: string,
): Promise<DemoContracts> {
  const { chains, vault } = platform;
  const { client } = chains.get(chain.id);
  const record = (await readJson<Record<string, Address>>(recordPath)) ?? {};
  const wallet = createWalletClient({
    account: privateKeyToAccount(operator.privateKey),
    transport: http(chain.rpc),
  });
  const deploy = async (call: Call): Promise<Address> =>
    getAddress((await sendCall(wallet, call)).contractAddress ?? "");

  async function ensure(name: string, create: () => Promise<Address>): Promise<Address> {
    const known = record[name];
    if (known && (await client.getCode({ address: known }))) return known;
    const address = getAddress(await chain.hurry(create));
    await chain.save();
    await writeJson(recordPath, Object.assign(record, { [name]: address }));
    return address;
  }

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
  const wrappedToken = await ensure("wrappedToken", () =>
    deploy(deployWrapperCall({ underlying: token, name: "Wrapped Demo Token", symbol: "wDEMO" })),
  );
  // Recorded by its address, which changes with its code.
  await ensure(BATCHER_ADDRESS, async () => {
    await setBalances(chain, vault.senders, parseEther("10000"));
    if (!(await client.getCode({ address: BATCHER_ADDRESS })))
      await sendCall(wallet, { ...batcherDeployment, abi: [] });
    return BATCHER_ADDRESS;
  });
  await ensure("totems", async () => {
    const { addresses, calls } = await planTotems(client, operator.address);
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
