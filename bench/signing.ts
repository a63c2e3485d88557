import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { nativeSigner, type Struct, type StructSigner, viemSigner } from "../lib/platform/vault/signers.ts";
import { NATIVE_CURRENCY } from "../lib/protocol/address.ts";
import { countedIds } from "../lib/protocol/vouchers/counted-ids.ts";
import { mintRequestFields } from "../lib/protocol/vouchers/mint-request.ts";
import { type Figure, median } from "./figure.ts";

const ROUNDS = 5;

const key = generatePrivateKey();
const address = privateKeyToAddress(key);
const domain = { name: "Bench Token", version: "1", chainId: 31337, verifyingContract: address };
const terms = {
  to: address,
  primarySaleRecipient: address,
  quantity: 100n * 10n ** 18n,
  price: 0n,
  currency: NATIVE_CURRENCY,
  validityStartTimestamp: 1_700_000_000n,
  validityEndTimestamp: 4_000_000_000n,
};

/** Signs `count` vouchers, each with a fresh uid, and returns how many that makes a second. Small slices stay on this thread. */
export async function signingRate(signer: StructSigner, count: number, slice = 100): Promise<number> {
  const nextUid = countedIds();
  const start = performance.now();
  const sign = signer(key, { domain, name: "MintRequest", fields: mintRequestFields });
  const next = (): Struct[] => Array.from({ length: slice }, () => ({ ...terms, uid: nextUid() }));
  await Promise.all(Array.from({ length: count / slice }, () => sign(next())));
  return count / ((performance.now() - start) / 1000);
}

/** Compares the vault's signer with viem's `signTypedData`, in alternating rounds in one process. */
export async function measureSigning(): Promise<Figure[]> {
  const signer = nativeSigner ?? viemSigner;
  const [threaded, alone, viem]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    threaded.push(await signingRate(signer, 10_000, 1_000));
    alone.push(await signingRate(signer, 5_000));
    viem.push(await signingRate(viemSigner, 500));
  }
  const against = { unit: "a second", baseline: median(viem), baselineName: "viem" };
  return [
    { ...against, name: "Signatures, as the vault signs a batch", ours: median(threaded), target: "10x" },
    { ...against, name: "Signatures, on one thread", ours: median(alone), target: "" },
  ];
}
