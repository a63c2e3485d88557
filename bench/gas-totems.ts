import { type Address, encodeFunctionData, getAddress, parseEther, zeroAddress } from "viem";
import { marketAbi } from "../lib/protocol/generated/market.abi.ts";
import { totemRelayAbi } from "../lib/protocol/generated/totem-relay.abi.ts";
import { totemsAbi } from "../lib/protocol/generated/totems.abi.ts";
import { planTotems, type TotemsAddresses } from "../lib/sdk/totems/deploy-totems.ts";
import { modListings } from "../lib/sdk/totems/mod-listings.ts";
import { type Call, contractCall } from "../lib/sdk/transactions/send-call.ts";
import { readArtifact } from "../scripts/build/contracts.ts";
import { hardhat } from "../scripts/build/hardhat.ts";
import { type Figure, median } from "./figure.ts";
import { check, figure, newAccount, QUANTITY, randomId, type Scene } from "./gas-scene.ts";

/** Receipts of @totems/evm 1.0.11 in the same scenarios, compiled with viaIR and 200 runs. */
const peer = (gas: number) => ({ name: "Totems", gas });

/** Does nothing but `onlyTotems` and `onlyLicensed`, from the peer's own base contract. */
const IDLE_MOD = "test/contracts/fixtures/TestIdleMod.sol";
const SUPPLY = parseEther("1000000");
const FEE = parseEther("0.0001");

type Stage = Scene & { addresses: TotemsAddresses };

async function send(
  { client, mined, owner }: Scene,
  { to, data, value }: Omit<Call, "abi">,
): Promise<number> {
  const hash = await client.sendTransaction({ account: owner, chain: null, to, data, value });
  return Number((await mined(hash)).gasUsed);
}

async function deployHub(scene: Scene): Promise<Stage> {
  const { addresses, calls } = await planTotems(scene.client, scene.owner.address);
  for (const call of calls) await send(scene, call);
  return { ...scene, addresses };
}

async function publishIdleMod(stage: Stage): Promise<Address> {
  const { client, mined, owner, addresses } = stage;
  hardhat(["build", IDLE_MOD]);
  const { abi, bytecode } = readArtifact(IDLE_MOD);
  const args = [addresses.totems, owner.address];
  const receipt = await mined(
    await client.deployContract({ abi, bytecode, args, account: owner, chain: null }),
  );
  const mod = getAddress(receipt.contractAddress ?? "");
  const { hooks, details } = modListings.freezerMod;
  const publication = [mod, hooks, 0n, { ...details, name: "Idle" }, [], zeroAddress] as const;
  await send(
    stage,
    contractCall(
      { to: addresses.market, value: FEE },
      { abi: marketAbi, functionName: "publish", args: publication },
    ),
  );
  return mod;
}

function balanceOf({ client, addresses }: Stage, ticker: string, account: Address): Promise<bigint> {
  const hub = { address: addresses.totems, abi: totemsAbi };
  return client.readContract({ ...hub, functionName: "getBalance", args: [ticker, account] });
}

async function create(stage: Stage, ticker: string, transfer: Address[] = []): Promise<number> {
  const texts = {
    name: "Bench Totem",
    description: "A totem for the bench.",
    website: "https://example.com",
  };
  const details = {
    ...texts,
    ticker,
    seed: randomId(),
    decimals: 18,
    image: "https://example.com/totem.png",
  };
  const allocation = { recipient: stage.owner.address, isMinter: false, amount: SUPPLY, label: "Treasury" };
  const mods = { transfer, mint: [], burn: [], created: [], transferOwnership: [] };
  const args = [details, [allocation], mods, zeroAddress] as const;
  const data = encodeFunctionData({ abi: totemsAbi, functionName: "create", args });
  const gas = await send(stage, { to: stage.addresses.totems, data, value: FEE });
  check("a new totem's balance", await balanceOf(stage, ticker, stage.owner.address), SUPPLY);
  return gas;
}

async function createRelay(stage: Stage, ticker: string): Promise<{ gas: number; relay: Address }> {
  const { totems, totemRelayFactory } = stage.addresses;
  const args = [ticker, totemRelayFactory, "ERC20"] as const;
  const data = encodeFunctionData({ abi: totemsAbi, functionName: "createRelay", args });
  const gas = await send(stage, { to: totems, data });
  const hub = { address: totems, abi: totemsAbi };
  return { gas, relay: await stage.client.readContract({ ...hub, functionName: "relayOf", args: [ticker] }) };
}

/** The median of three, each to a fresh recipient from a sender who keeps some. */
async function transfer(stage: Stage, ticker: string, relay?: Address): Promise<number> {
  const once = async (): Promise<number> => {
    const to = newAccount().address;
    const args = [ticker, stage.owner.address, to, QUANTITY, ""] as const;
    const data = relay
      ? encodeFunctionData({ abi: totemRelayAbi, functionName: "transfer", args: [to, QUANTITY] })
      : encodeFunctionData({ abi: totemsAbi, functionName: "transfer", args });
    const gas = await send(stage, { to: relay ?? stage.addresses.totems, data });
    check("a totem's balance", await balanceOf(stage, ticker, to), QUANTITY);
    return gas;
  };
  return median([await once(), await once(), await once()]);
}

/** Four-letter tickers, empty memos, short texts, one allocation, no referrer, and no relay unless one is named. */
export async function measureTotems(scene: Scene): Promise<Figure[]> {
  const stage = await deployHub(scene);
  await create(stage, "HOOK", [await publishIdleMod(stage)]);
  const creation = await create(stage, "BARE");
  await create(stage, "WIRE");
  const { gas, relay } = await createRelay(stage, "WIRE");
  return [
    figure("Totem transfer", await transfer(stage, "BARE"), peer(79_667), "at most 61,000"),
    figure(
      "Totem transfer with one no-op hook",
      await transfer(stage, "HOOK"),
      peer(91_289),
      "at most 73,000",
    ),
    figure("Create a totem, no mods", creation, peer(443_884), "at most 350,000"),
    figure(
      "Totem transfer through the relay",
      await transfer(stage, "WIRE", relay),
      peer(88_551),
      "at most 76,000",
    ),
    figure("Create a relay", gas, peer(826_587), "at most 250,000"),
  ];
}
