import { readFileSync } from "node:fs";
import {
  type Address,
  concat,
  encodeDeployData,
  getCreate2Address,
  getCreateAddress,
  type Hex,
  keccak256,
  pad,
  parseEther,
} from "viem";
import { create2 } from "../../lib/protocol/chain/create2.ts";
import { modListings } from "../../lib/sdk/totems/mod-listings.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { CONTRACTS, readArtifact } from "../../scripts/build/contracts.ts";
import { type TestWallet, write } from "./chain.ts";

/** The code that has changed since the first release, and the hash of what is found by its address and has not. */
export const first: { bytecodes: Record<string, Hex>; codeHashes: Record<string, Hex> } = JSON.parse(
  readFileSync("test/chain/fixtures/first-release.json", "utf8"),
);
const FEES = [parseEther("0.0001"), parseEther("0.00005")];

export const built = (name: string) => readArtifact(CONTRACTS[name]);
export const at = (name: string, address: Address) => ({ abi: built(name).abi, address });
export const firstCode = (name: string) => first.bytecodes[name] ?? built(name).bytecode;
const firstInit = (name: string, args: unknown[]) =>
  encodeDeployData({ abi: built(name).abi, bytecode: firstCode(name), args });

export async function deployFirst(wallet: TestWallet, name: string, ...args: unknown[]) {
  const { address, call } = create2(firstInit(name, args));
  if (!(await wallet.getCode({ address }))) await sendCall(wallet, { ...call, abi: [] });
  return address;
}

/** Deploys as the first release did, and stops before it has published the mods. */
export async function deployFirstHub(wallet: TestWallet) {
  const seller = wallet.account.address;
  const deployer = await deployFirst(wallet, "hubDeployer");
  const market = await deployFirst(wallet, "market", ...FEES);
  const bound = ["voucherMod", "totems", "proxyMod", "totemRelayFactory", "totemRelay"];
  const salt = keccak256(concat([market, ...bound.map(firstCode)]));
  const from = getCreate2Address({
    from: deployer,
    salt: keccak256(concat([pad(seller), salt])),
    bytecode: "0x67363d3d37363d34f03d5260086018f3",
  });
  const totems = getCreateAddress({ from, nonce: 1n });
  const mods: Record<string, Address> = {};
  for (const name of Object.keys(modListings)) mods[name] = await deployFirst(wallet, name, totems, seller);
  const relay = await deployFirst(wallet, "totemRelay", totems, mods.voucherMod);
  const totemRelayFactory = await deployFirst(wallet, "totemRelayFactory", totems, relay);
  const code = firstInit("totems", [market, mods.proxyMod, totemRelayFactory, ...FEES]);
  await write(wallet, at("hubDeployer", deployer), "deploy", salt, code);
  return { totems, market, totemRelayFactory, ...mods };
}
