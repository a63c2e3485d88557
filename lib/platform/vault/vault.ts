import { eq } from "drizzle-orm";
import { type Address, bytesToHex, type Hex, type TransactionSerializableEIP1559 } from "viem";
import { generatePrivateKey, privateKeyToAddress, signTransaction } from "viem/accounts";
import { inSlices } from "../../protocol/in-slices.ts";
import { keyHashOf, prove, publicKeyOf, type VrfInput, type VrfProof } from "../../protocol/vrf.ts";
import { deriveKey } from "../config/derive-key.ts";
import { StartupError } from "../config/startup-error.ts";
import type { Database } from "../db/database.ts";
import { type KeyRole, vaultKeys } from "./schema.ts";
import { seal, unseal } from "./seal.ts";
import { nativeSigner, type Struct, type StructType, viemSigner } from "./signers.ts";

/** A long list's slices, in order. */
export type Slices<Item> = Promise<Item[]>[];

/** The only code that sees the server's private keys. It reads the database once, as it opens. */
export type Vault = {
  addressOf(role: "vouchers"): Address;
  /** The relayer's gas wallets, which hold no role on any token. */
  senders: Address[];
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
  /** Encrypts a secret that has to be stored, for the row that `label` names. */
  seal(label: string, secret: Buffer): string;
  unseal(label: string, sealed: string): Buffer;
};

type Key = { address: Address; privateKey: Hex };

const SENDERS = ["relayer-1", "relayer-2", "relayer-3"] as const;

const signer = nativeSigner ?? viemSigner;
/** About 10 ms of this thread's time. */
const SLICE = nativeSigner ? 1_000 : 20;

export async function openVault(db: Database, secret: string): Promise<Vault> {
  const masterKey = deriveKey(secret, "vault");
  const keys = { vouchers: await loadOrCreateKey(db, masterKey, "vouchers") };
  const senders = await Promise.all(SENDERS.map((role) => loadOrCreateKey(db, masterKey, role)));
  const prover = (await loadOrCreateKey(db, masterKey, "randomness")).privateKey;

  return {
    randomness: { keyHash: keyHashOf(publicKeyOf(prover)), prove: (input) => prove(prover, input) },
    addressOf: (role) => keys[role].address,
    async signEach(role, type, items, toStruct) {
      const sign = signer(keys[role].privateKey, type);
      const slices = [];
      for await (const slice of inSlices(items, SLICE)) {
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
    signTransaction(sender, transaction) {
      const key = senders.find(({ address }) => address === sender);
      if (!key) throw new RangeError(`${sender} is not one of the relayer's keys.`);
      return signTransaction({ privateKey: key.privateKey, transaction });
    },
    seal: (label, secret) => seal(masterKey, label, secret),
    unseal: (label, sealed) => unseal(masterKey, label, sealed),
  };
}

async function loadOrCreateKey(db: Database, masterKey: Buffer, role: KeyRole): Promise<Key> {
  const fresh = generatePrivateKey();
  const address = privateKeyToAddress(fresh);
  await db
    .insert(vaultKeys)
    .values({ address, role, sealedKey: seal(masterKey, address, Buffer.from(fresh.slice(2), "hex")) })
    .onConflictDoNothing();

  const [stored] = (await db.select().from(vaultKeys).where(eq(vaultKeys.role, role))) as [
    typeof vaultKeys.$inferSelect,
  ];
  try {
    return {
      address: stored.address,
      privateKey: bytesToHex(unseal(masterKey, stored.address, stored.sealedKey)),
    };
  } catch {
    throw new StartupError(
      "The secret does not open this database's keys. Start with the secret that created it.",
    );
  }
}
