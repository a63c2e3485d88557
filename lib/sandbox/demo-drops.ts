import { type Address, encodeFunctionData, maxUint256, zeroHash } from "viem";
import { publishMetadata } from "../features/drops/publish-metadata.ts";
import type { Platform } from "../platform/platform.ts";
import { sha256 } from "../platform/sha256.ts";
import { NATIVE_CURRENCY } from "../protocol/address.ts";
import { dropOrEditionFunction } from "../protocol/drops/drop-or-edition.ts";
import { dropAbi } from "../protocol/generated/drop.abi.ts";
import { CLOCK_TOLERANCE, DAY, nowSeconds } from "../protocol/time.ts";
import { deployDropCall } from "../sdk/drops/deploy-drop.ts";
import { contractCall, sendCall, type Wallet } from "../sdk/transactions/send-call.ts";
import { type DemoArtwork, demoArtwork } from "./demo-art.ts";

const DEMOS = {
  erc721: {
    name: "Demo Tides",
    symbol: "TIDE",
    item: "Tide",
    size: 250,
    description: "A demo drop. Each is one of a kind.",
  },
  erc1155: {
    name: "Demo Prints",
    symbol: "PRINT",
    item: "Print",
    size: 3,
    description: "A demo edition. Each has many copies.",
  },
};

/** A drop or an edition with its artwork, and a free phase that is open to all. */
export async function deployDemoDrop(
  platform: Platform,
  wallet: Wallet,
  standard: keyof typeof DEMOS,
): Promise<Address> {
  const { name, symbol, item, size, description } = DEMOS[standard];
  const cover = await publish(platform, [{ ...demoArtwork(name), metadata: { name, description } }]);
  const baseUri = await publish(
    platform,
    Array.from({ length: size }, (_, id) => demoArtwork(`${item} #${id}`)),
  );

  const signer = {
    address: platform.vault.addressOf("vouchers"),
    budget: 10n ** 9n,
    expiry: nowSeconds() + 20 * 365 * DAY,
  };
  const setup = {
    standard,
    name,
    symbol,
    signer,
    owner: wallet.account.address,
    contractUri: `${cover}0`,
    royalty: { bps: 500 },
  };
  const to = (await sendCall(wallet, deployDropCall(setup))).contractAddress as Address;

  const phase = {
    startTimestamp: BigInt(nowSeconds() - CLOCK_TOLERANCE),
    maxClaimableSupply: maxUint256,
    supplyClaimed: 0n,
    quantityLimitPerWallet: 10n,
    merkleRoot: zeroHash,
    pricePerToken: 0n,
    currency: NATIVE_CURRENCY,
    metadata: "",
  };
  const tokenIds = standard === "erc721" ? [null] : Array.from({ length: size }, (_, id) => BigInt(id));
  const calls = [
    encodeFunctionData({ abi: dropAbi, functionName: "lazyMint", args: [BigInt(size), baseUri, "0x"] }),
    ...tokenIds.map((id) =>
      encodeFunctionData(dropOrEditionFunction(id, "setClaimConditions", [[phase], false])),
    ),
  ];
  await sendCall(wallet, contractCall({ to }, { abi: dropAbi, functionName: "multicall", args: [calls] }));
  return to;
}

/** The demo stays off IPFS, so that a start never waits on a node. */
async function publish({ db, config, blobs }: Platform, items: DemoArtwork[]): Promise<string> {
  const stored = [];
  for (const { metadata, svg } of items) {
    const hash = sha256(svg);
    await blobs.store(hash, [Buffer.from(svg)]);
    stored.push({ metadata, image: `${hash}.svg` });
  }
  const request = { items: stored, firstId: 0, hidden: false };
  return (await publishMetadata({ db, blobs, config: { ...config, ipfs: undefined } }, request)).baseUri;
}
