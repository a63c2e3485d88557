import { eq } from "drizzle-orm";
import type { Address, Hex } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { inSlices } from "../../protocol/in-slices.ts";
import { deriveKey } from "../config/derive-key.ts";
import { StartupError } from "../config/startup-error.ts";
import type { Database } from "../db/database.ts";
import { type KeyRole, vaultKeys } from "./schema.ts";
import { seal, unseal } from "./seal.ts";
import { nativeSigner, type Struct, type StructType, viemSigner } from "./signers.ts";

/** The only code that sees the server's private keys. It reads the database once, as it opens. */
export type Vault = {
  addressOf(role: KeyRole): Address;
  /** Signs the EIP-712 struct of each item, in order. Other requests run meanwhile. */
  signEach<Item>(
    role: KeyRole,
    type: StructType,
    items: Item[],
    toStruct: (item: Item) => Struct,
  ): Promise<(Item & { signature: Hex })[]>;
};

type Key = { address: Address; privateKey: Hex };

const signer = nativeSigner ?? viemSigner;
/** About 25 ms of work. */
const SIGNATURES_PER_TURN = nativeSigner ? 200 : 10;

export async function openVault(db: Database, secret: string): Promise<Vault> {
  const masterKey = deriveKey(secret, "vault");
  const keys: Record<KeyRole, Key> = { vouchers: await loadOrCreateKey(db, masterKey, "vouchers") };

  return {
    addressOf: (role) => keys[role].address,
    async signEach(role, type, items, toStruct) {
      const sign = signer(keys[role].privateKey, type);
      const signed = [];
      for await (const slice of inSlices(items, SIGNATURES_PER_TURN)) {
        for (const item of slice) signed.push({ ...item, signature: await sign(toStruct(item)) });
      }
      return signed;
    },
  };
}

async function loadOrCreateKey(db: Database, masterKey: Buffer, role: KeyRole): Promise<Key> {
  const fresh = generatePrivateKey();
  const address = privateKeyToAddress(fresh);
  await db
    .insert(vaultKeys)
    .values({ address, role, sealedKey: seal(masterKey, address, fresh) })
    .onConflictDoNothing();

  const [stored] = await db.select().from(vaultKeys).where(eq(vaultKeys.role, role));
  const privateKey = stored && unseal(masterKey, stored.address, stored.sealedKey);
  if (!privateKey) {
    throw new StartupError(
      "The secret does not open this database's keys. Start with the secret that created it.",
    );
  }
  return { address: stored.address, privateKey };
}
