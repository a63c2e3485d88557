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
import { assertEqual, type GasContext, gasFigure, newAccount, QUANTITY, randomId } from "./gas-context.ts";

/** Receipts of @totems/evm 1.0.11 in the same scenarios, compiled with viaIR and 200 runs. */
const peer = (gas: number) => ({ name: "Totems", gas });

/** This mod only runs the `onlyTotems` and `onlyLicensed` checks of the peer's own base contract. */
const IDLE_MOD = "test/contracts/fixtures/TestIdleMod.sol";
const SUPPLY = parseEther("1000000");
const FEE = parseEther("0.0001");

type HubContext = GasContext & { addresses: TotemsAddresses };

async function send(
  { client, mined, owner }: GasContext,
  { to, data, value }: Omit<Call, "abi">,
): Promise<number> {
  const hash = await client.sendTransaction({ account: owner, chain: null, to, data, value });
  return Number((await mined(hash)).gasUsed);
}

async function deployHub(context: GasContext): Promise<HubContext> {
  const { addresses, calls } = await planTotems(context.client, context.owner.address);
  for (const call of calls) await send(context, call);
  return { ...context, addresses };
}

async function publishIdleMod(hubContext: HubContext): Promise<Address> {
  const { client, mined, owner, addresses } = hubContext;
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
    hubContext,
    contractCall(
      { to: addresses.market, value: FEE },
      { abi: marketAbi, functionName: "publish", args: publication },
    ),
  );
  return mod;
}

function balanceOf({ client, addresses }: HubContext, ticker: string, account: Address): Promise<bigint> {
  const hub = { address: addresses.totems, abi: totemsAbi };
  return client.readContract({ ...hub, functionName: "getBalance", args: [ticker, account] });
}

async function create(hubContext: HubContext, ticker: string, transfer: Address[] = []): Promise<number> {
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
  const allocation = {
    recipient: hubContext.owner.address,
    isMinter: false,
    amount: SUPPLY,
    label: "Treasury",
  };
  const mods = { transfer, mint: [], burn: [], created: [], transferOwnership: [] };
  const args = [details, [allocation], mods, zeroAddress] as const;
  const data = encodeFunctionData({ abi: totemsAbi, functionName: "create", args });
  const gas = await send(hubContext, { to: hubContext.addresses.totems, data, value: FEE });
  assertEqual("a new totem's balance", await balanceOf(hubContext, ticker, hubContext.owner.address), SUPPLY);
  return gas;
}

async function createTotemRelay(
  hubContext: HubContext,
  ticker: string,
): Promise<{ gas: number; totemRelay: Address }> {
  const { totems, totemRelayFactory } = hubContext.addresses;
  const args = [ticker, totemRelayFactory, "ERC20"] as const;
  const data = encodeFunctionData({ abi: totemsAbi, functionName: "createRelay", args });
  const gas = await send(hubContext, { to: totems, data });
  const hub = { address: totems, abi: totemsAbi };
  return {
    gas,
    totemRelay: await hubContext.client.readContract({ ...hub, functionName: "relayOf", args: [ticker] }),
  };
}

/** Returns the median gas of three transfers. Each goes to a fresh recipient and leaves the sender a balance. */
async function transfer(hubContext: HubContext, ticker: string, totemRelay?: Address): Promise<number> {
  const once = async (): Promise<number> => {
    const to = newAccount().address;
    const args = [ticker, hubContext.owner.address, to, QUANTITY, ""] as const;
    const data = totemRelay
      ? encodeFunctionData({ abi: totemRelayAbi, functionName: "transfer", args: [to, QUANTITY] })
      : encodeFunctionData({ abi: totemsAbi, functionName: "transfer", args });
    const gas = await send(hubContext, { to: totemRelay ?? hubContext.addresses.totems, data });
    assertEqual("a totem's balance", await balanceOf(hubContext, ticker, to), QUANTITY);
    return gas;
  };
  return median([await once(), await once(), await once()]);
}

/**
 * Every totem has a four-letter ticker, short texts, one allocation and no referrer, and every memo is empty. Only
 * the figures that name a relay use a totem relay.
 */
export async function measureTotems(context: GasContext): Promise<Figure[]> {
  const hubContext = await deployHub(context);
  await create(hubContext, "HOOK", [await publishIdleMod(hubContext)]);
  const creation = await create(hubContext, "BARE");
  await create(hubContext, "WIRE");
  const { gas, totemRelay } = await createTotemRelay(hubContext, "WIRE");
  return [
    gasFigure("Totem transfer", await transfer(hubContext, "BARE"), peer(79_667), "at most 61,000"),
    gasFigure(
      "Totem transfer with one no-op hook",
      await transfer(hubContext, "HOOK"),
      peer(91_289),
      "at most 73,000",
    ),
    gasFigure("Create a totem, no mods", creation, peer(443_884), "at most 350,000"),
    gasFigure(
      "Totem transfer through the relay",
      await transfer(hubContext, "WIRE", totemRelay),
      peer(88_551),
      "at most 76,000",
    ),
    gasFigure("Create a relay", gas, peer(826_587), "at most 250,000"),
  ];
}
