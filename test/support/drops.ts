import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getAddress } from "viem";
import { dropAbi } from "../../lib/protocol/generated/drop.abi.ts";
import { editionAbi } from "../../lib/protocol/generated/edition.abi.ts";
import { demoArtwork } from "../../lib/sandbox/demo-art.ts";
import { deployDropCall, type NewDrop, type NewItem, sendCall } from "../../lib/sdk/index.ts";
import { walletOn } from "./chain.ts";
import type { Sandbox } from "./sandbox.ts";

export function items(count: number, name = "Wave"): NewItem[] {
  return Array.from({ length: count }, (_, index) => {
    const { metadata, svg } = demoArtwork(`${name} ${index}`);
    return { metadata, image: new File([svg], `${index}.svg`) };
  });
}

/** Deploys a drop that the operator owns, and that the server indexes and may sign for. */
export async function newDrop(sandbox: Sandbox, options: Partial<NewDrop> = {}) {
  const { admin, rpc, wallets } = sandbox;
  const wallet = walletOn(rpc, wallets.operator.privateKey);
  const signer = {
    address: (await admin.request("GET /api/v1/server")).voucherSigner,
    budget: 100n,
    expiry: 2 ** 40,
  };
  const setup = {
    standard: "erc721",
    name: "Waves",
    symbol: "WAVE",
    owner: wallet.account.address,
    signer,
    ...options,
  } as const;
  const address = getAddress((await sendCall(wallet, deployDropCall(setup))).contractAddress ?? "");
  await admin.request("POST /api/v1/tokens", { body: { address } });
  const abi = setup.standard === "erc721" ? dropAbi : editionAbi;
  return {
    address,
    abi,
    wallet,
    owner: admin.drop(address, { wallet }),
    read: (functionName: string, ...args: unknown[]) =>
      wallet.readContract({ address, abi, functionName, args }),
  };
}

/** Writes a folder as HashLips does: editions count from 1, and each is in the list and in a file of its own. */
export function writeGeneratorFolder(folder: string, count: number, name: string) {
  for (const part of ["images", "json"]) mkdirSync(join(folder, part), { recursive: true });
  const all = Array.from({ length: count }, (_, index) => {
    const edition = index + 1;
    const { metadata, svg } = demoArtwork(`${name} #${edition}`);
    const item = { ...metadata, image: `ipfs://NewUriToReplace/${edition}.svg`, edition };
    writeFileSync(join(folder, "images", `${edition}.svg`), svg);
    writeFileSync(join(folder, "json", `${edition}.json`), JSON.stringify(item));
    return item;
  });
  writeFileSync(join(folder, "json", "_metadata.json"), JSON.stringify(all.toReversed()));
  return folder;
}
