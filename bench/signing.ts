import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { nativeSigner, type StructSigner, viemSigner } from "../lib/platform/vault/signers.ts";
import { NATIVE_CURRENCY } from "../lib/protocol/address.ts";
import { countedIds } from "../lib/protocol/counted-ids.ts";
import { mintRequestFields } from "../lib/protocol/mint-request.ts";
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

/** Signs `count` vouchers, each with a fresh uid, and returns how many that makes a second. */
export async function signingRate(signer: StructSigner, count: number): Promise<number> {
  const nextUid = countedIds();
  const start = performance.now();
  const sign = signer(key, { domain, name: "MintRequest", fields: mintRequestFields });
  for (let signed = 0; signed < count; signed++) await sign({ ...terms, uid: nextUid() });
  return count / ((performance.now() - start) / 1000);
}

/** The vault's signer against viem's `signTypedData`, taking turns in one process. */
export async function measureSigning(): Promise<Figure[]> {
  const [ours, viem]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await signingRate(nativeSigner ?? viemSigner, 5_000));
    viem.push(await signingRate(viemSigner, 500));
  }
  return [
    {
      name: "Signatures",
      unit: "a second",
      ours: median(ours),
      baseline: median(viem),
      baselineName: "viem",
      target: "10x",
    },
  ];
}
