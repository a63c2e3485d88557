import {
  type Abi,
  type Address,
  type Client,
  concat,
  encodeAbiParameters,
  getCreate2Address,
  getCreateAddress,
  type Hex,
  keccak256,
  parseEther,
  zeroAddress,
} from "viem";
import { getCode, readContract } from "viem/actions";
import { assertHasDeployer, create2 } from "../../protocol/chain/create2.ts";
import { freezerModBytecode } from "../../protocol/generated/freezer-mod.bytecode.ts";
import { hubDeployerAbi } from "../../protocol/generated/hub-deployer.abi.ts";
import { hubDeployerBytecode } from "../../protocol/generated/hub-deployer.bytecode.ts";
import { marketAbi } from "../../protocol/generated/market.abi.ts";
import { marketBytecode } from "../../protocol/generated/market.bytecode.ts";
import { miningModBytecode } from "../../protocol/generated/mining-mod.bytecode.ts";
import { proxyModBytecode } from "../../protocol/generated/proxy-mod.bytecode.ts";
import { totemRelayBytecode } from "../../protocol/generated/totem-relay.bytecode.ts";
import { totemRelayFactoryBytecode } from "../../protocol/generated/totem-relay-factory.bytecode.ts";
import { totemsAbi } from "../../protocol/generated/totems.abi.ts";
import { totemsBytecode } from "../../protocol/generated/totems.bytecode.ts";
import { voucherModBytecode } from "../../protocol/generated/voucher-mod.bytecode.ts";
import { walletCapModBytecode } from "../../protocol/generated/wallet-cap-mod.bytecode.ts";
import { wrapperModBytecode } from "../../protocol/generated/wrapper-mod.bytecode.ts";
import { FIRST_HUB_SALT } from "../../protocol/totems/first-hub.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";
import { type ModName, modListings } from "./mod-listings.ts";

export type TotemsAddresses = Record<"totems" | "market" | "totemRelayFactory" | ModName, Address>;
type Deployment = { address: Address; call: Call };

const BASE_FEE = parseEther("0.0001");
const BURNED_FEE = parseEther("0.00005");
const NO_ABI: Abi = [];

/** The contract that Solady's CREATE3 puts between the deployer and what it deploys. */
const CREATE3_PROXY = "0x67363d3d37363d34f03d5260086018f3";

const MOD_BYTECODES: Record<ModName, Hex> = {
  freezerMod: freezerModBytecode,
  miningMod: miningModBytecode,
  walletCapMod: walletCapModBytecode,
  voucherMod: voucherModBytecode,
  wrapperMod: wrapperModBytecode,
  proxyMod: proxyModBytecode,
};
const MOD_NAMES = Object.keys(MOD_BYTECODES) as ModName[];

/** Every constructor here takes only addresses and amounts. */
function initCode(bytecode: Hex, args: (Address | bigint)[]): Hex {
  const types = args.map((arg) => ({ type: typeof arg === "bigint" ? "uint256" : "address" }));
  return concat([bytecode, encodeAbiParameters(types, args)]);
}

function deployment(name: string, bytecode: Hex, ...args: (Address | bigint)[]): Deployment {
  const { address, call } = create2(initCode(bytecode, args));
  return { address, call: { ...call, abi: NO_ABI, label: `Deploy ${name}` } };
}

function hubAddress(deployer: Address, seller: Address, salt: Hex): Address {
  const own = keccak256(encodeAbiParameters([{ type: "address" }, { type: "bytes32" }], [seller, salt]));
  const from = getCreate2Address({ from: deployer, salt: own, bytecode: CREATE3_PROXY });
  return getCreateAddress({ from, nonce: 1n });
}

type Layout = { addresses: TotemsAddresses; deployments: Deployment[] };

function layOutDeployments(seller: Address, earlierSalt?: Hex): Layout {
  const deployer = deployment("the hub's deployer", hubDeployerBytecode);
  const market = deployment("the market", marketBytecode, BASE_FEE, BURNED_FEE);
  // The hub's address must change with any code that it is bound to, or a new release would find the old hub.
  const bound = [totemsBytecode, proxyModBytecode, totemRelayFactoryBytecode, totemRelayBytecode];
  const salt = earlierSalt ?? keccak256(concat([market.address, voucherModBytecode, ...bound]));
  const totems = hubAddress(deployer.address, seller, salt);

  const mod = (name: ModName): Deployment =>
    deployment(`the ${modListings[name].details.name} mod`, MOD_BYTECODES[name], totems, seller);
  const mods = Object.fromEntries(MOD_NAMES.map((name) => [name, mod(name).address])) as Record<
    ModName,
    Address
  >;
  const totemRelay = deployment("the relay", totemRelayBytecode, totems, mods.voucherMod);
  const factory = deployment("the relay factory", totemRelayFactoryBytecode, totems, totemRelay.address);
  const code = initCode(totemsBytecode, [
    market.address,
    mods.proxyMod,
    factory.address,
    BASE_FEE,
    BURNED_FEE,
  ]);
  const call = contractCall(
    { to: deployer.address, label: "Deploy the hub" },
    { abi: hubDeployerAbi, functionName: "deploy", args: [salt, code] },
  );
  return {
    addresses: { totems, market: market.address, totemRelayFactory: factory.address, ...mods },
    deployments: [deployer, market, ...MOD_NAMES.map(mod), totemRelay, factory, { address: totems, call }],
  };
}

/** Tickers and balances mean nothing on another hub, so a seller who has one from the first release keeps it. */
async function findLayout(client: Client, seller: Address): Promise<Layout> {
  const { addresses } = layOutDeployments(seller, FIRST_HUB_SALT);
  const address = addresses.totems;
  if (!(await getCode(client, { address }))) return layOutDeployments(seller);
  // The hub is deployed last, so nothing else is missing. Its factory's address follows from an older relay's code.
  const totemRelayFactory = await readContract(client, {
    address,
    abi: totemsAbi,
    functionName: "relayFactory",
  });
  return { addresses: { ...addresses, totemRelayFactory }, deployments: [] };
}

function publishCall(addresses: TotemsAddresses, name: ModName): Call {
  const { hooks, price, details, actions } = modListings[name];
  return contractCall(
    { to: addresses.market, value: BASE_FEE, label: `Publish the ${details.name} mod` },
    {
      abi: marketAbi,
      functionName: "publish",
      args: [addresses[name], hooks, price, details, actions, zeroAddress],
    },
  );
}

/**
 * The transactions that `seller` sends, in order, to deploy the hub, the market and the totem relay factory, and to
 * publish the mods. What is already on chain is left out. The addresses are the same on every chain for the same
 * seller. The seller is paid for the mods' licences and can edit their listings, and has no other power.
 */
export async function planTotems(
  client: Client,
  seller: Address,
): Promise<{ addresses: TotemsAddresses; calls: Call[] }> {
  const exists = async (address: Address): Promise<boolean> => Boolean(await getCode(client, { address }));
  await assertHasDeployer(client);
  const { addresses, deployments } = await findLayout(client, seller);
  const deployed = await Promise.all(deployments.map(({ address }) => exists(address)));
  const listed = (await exists(addresses.market))
    ? await readContract(client, {
        address: addresses.market,
        abi: marketAbi,
        functionName: "getMods",
        args: [MOD_NAMES.map((name) => addresses[name])],
      })
    : [];
  const unpublished = MOD_NAMES.filter((name) => !listed.some(({ mod }) => mod === addresses[name]));
  const calls = [
    ...deployments.filter((_, index) => !deployed[index]).map(({ call }) => call),
    ...unpublished.map((name) => publishCall(addresses, name)),
  ];
  return { addresses, calls };
}
