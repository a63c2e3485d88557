import { eq } from "drizzle-orm";
import {
  type Address,
  bytesToHex,
  type Hex,
  type LocalAccount,
  type TransactionSerializableEIP1559,
} from "viem";
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress, signTransaction } from "viem/accounts";
import { keyHashOf, prove, publicKeyOf, type VrfInput, type VrfProof } from "../../protocol/chain/vrf.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Database } from "../db/database.ts";
import { requireUnsealed } from "./reseal.ts";
import { type KeyRole, type KeyRow, vaultKeys } from "./schema.ts";
import type { Keyring } from "./seal.ts";
import { nativeSigner, type Struct, type StructType, viemSigner } from "./signers.ts";

/** A long list's slices, in order. */
export type Slices<Item> = Promise<Item[]>[];

/** The only code that sees private keys. */
export type Vault = {
  addressOf(role: "vouchers" | "bridge"): Address;
  /** The relayer's gas wallets, which hold no role on any token. */
  senders: Address[];
  /** The bridge's earlier keys. */
  retiredBridgeAddresses: Address[];
  /**
   * Signs the EIP-712 struct of each item, and resolves once that is under way, so that the first slices can be
   * stored while other threads sign the last. Other requests run meanwhile.
   */
  signEach<Item>(
    role: "vouchers",
    type: StructType,
    items: Item[],
    toStruct: (item: Item) => Struct,
  ): Promise<Slices<Item & { signature: Hex }>>;
  signTransaction(sender: Address, transaction: TransactionSerializableEIP1559): Promise<Hex>;
  /** The key that answers requests for randomness, by its hash. */
  randomness: { keyHash: Hex; prove(input: VrfInput): VrfProof };
  /** A new key, as the columns of its row. */
  newKey(): Pick<KeyRow, "address" | "sealedKey">;
  /** Returns an account that signs with a stored key and does not expose it. */
  accountOf(key: StoredKey): LocalAccount;
  /** Returns an embedded wallet's private key. No other kind of key can be exported. */
  exportKey(key: StoredKey): Hex;
  /** Encrypts a secret that has to be stored, for the row that `label` names. */
  seal(label: string, secret: Buffer): string;
  unseal(label: string, sealed: string): Buffer;
};

type StoredKey = Pick<KeyRow, "address" | "sealedKey" | "kind">;
type Key = { address: Address; privateKey: Hex };

const SENDERS = ["relayer-1", "relayer-2", "relayer-3"] as const;

const signer = nativeSigner ?? viemSigner;
/** A slice of this many signatures takes about 10 ms of the main thread's time. */
const SLICE_SIZE = nativeSigner ? 1_000 : 20;

export async function openVault(db: Database, ring: Keyring, bridgeKey = 1): Promise<Vault> {
  // Earlier bridge keys are loaded too, since they still sign what they had under way, and pass their coins on.
  const bridgeKeys = await Promise.all(
    Array.from({ length: bridgeKey }, (_, index) =>
      loadOrCreateKey(db, ring, index === 0 ? "bridge" : `bridge-${index + 1}`),
    ),
  );
  const keys = {
    vouchers: await loadOrCreateKey(db, ring, "vouchers"),
    bridge: bridgeKeys.at(-1) as Key,
  };
  const senders = await Promise.all(SENDERS.map((role) => loadOrCreateKey(db, ring, role)));
  const prover = (await loadOrCreateKey(db, ring, "randomness")).privateKey;

  return {
    randomness: { keyHash: keyHashOf(publicKeyOf(prover)), prove: (input) => prove(prover, input) },
    addressOf: (role) => keys[role].address,
    async signEach(role, type, items, toStruct) {
      const sign = signer(keys[role].privateKey, type);
      const slices = [];
      for await (const slice of inSlices(items, SLICE_SIZE)) {
        const signed = sign(slice.map(toStruct)).then((all) =>
          slice.map((item, index) => ({ ...item, signature: all[index] as Hex })),
        );
        // A failure reaches whoever awaits the slice. If nobody does, it must not end the process.
        signed.catch(() => {});
        slices.push(signed);
      }
      return slices;
    },
    senders: senders.map(({ address }) => address),
    retiredBridgeAddresses: bridgeKeys.slice(0, -1).map(({ address }) => address),
    signTransaction(sender, transaction) {
      const key = [...senders, ...bridgeKeys].find(({ address }) => address === sender);
      if (!key) throw new RangeError(`${sender} is not one of the relayer's keys.`);
      return signTransaction({ privateKey: key.privateKey, transaction });
    },
    newKey: () => newKey(ring),
    accountOf(key) {
      if (key.kind === "server") throw new RangeError(`${key.address} is one of the server's own keys.`);
      return privateKeyToAccount(privateKeyOf(ring, key));
    },
    exportKey(key) {
      if (key.kind !== "user") throw new RangeError(`${key.address} is not a user's key.`);
      return privateKeyOf(ring, key);
    },
    seal: ring.seal,
    unseal: ring.unseal,
  };
}

function newKey(ring: Keyring): Pick<KeyRow, "address" | "sealedKey"> {
  const fresh = generatePrivateKey();
  const address = privateKeyToAddress(fresh);
  return { address, sealedKey: ring.seal(address, Buffer.from(fresh.slice(2), "hex")) };
}

const privateKeyOf = (ring: Keyring, { address, sealedKey }: StoredKey): Hex =>
  bytesToHex(ring.unseal(address, sealedKey));

async function loadOrCreateKey(db: Database, ring: Keyring, role: KeyRole): Promise<Key> {
  await db
    .insert(vaultKeys)
    .values({ ...newKey(ring), role })
    .onConflictDoNothing();
  const [stored] = (await db.select().from(vaultKeys).where(eq(vaultKeys.role, role))) as [KeyRow];
  return {
    address: stored.address,
    privateKey: bytesToHex(requireUnsealed(ring, stored.address, stored.sealedKey)),
  };
}
