import { randomBytes } from "node:crypto";
import { join } from "node:path";
import type { Address, Hex } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { readJson, writeJson } from "./stored-json.ts";

export type KeyPair = { address: Address; privateKey: Hex };

export type Wallets = Record<"operator" | "holder" | "newcomer", KeyPair>;

type Secrets = { secret: string; previousSecrets?: string[]; adminKey: string; wallets: Wallets };

function newKeyPair(): KeyPair {
  const privateKey = generatePrivateKey();
  return { address: privateKeyToAddress(privateKey), privateKey };
}

const newSecrets = (): Pick<Secrets, "secret" | "adminKey"> => ({
  secret: randomBytes(32).toString("hex"),
  adminKey: `cs_admin_${randomBytes(24).toString("hex")}`,
});

/** Made at random for each data folder, and kept beside the database rather than in it. */
export async function loadSecrets(dataFolder: string): Promise<Secrets> {
  const path = join(dataFolder, "secrets.json");
  const stored = await readJson<Secrets>(path);
  if (stored) return stored;

  const secrets = {
    ...newSecrets(),
    wallets: { operator: newKeyPair(), holder: newKeyPair(), newcomer: newKeyPair() },
  };
  await writeJson(path, secrets);
  return secrets;
}

/** Replaces the secret and the admin key. The old secret is kept until the next start has encrypted the keys again. */
export async function rotateSecrets(dataFolder: string): Promise<void> {
  const { secret, previousSecrets = [], wallets } = await loadSecrets(dataFolder);
  await writeJson(join(dataFolder, "secrets.json"), {
    ...newSecrets(),
    previousSecrets: [secret, ...previousSecrets],
    wallets,
  });
}

export async function forgetPreviousSecrets(dataFolder: string): Promise<void> {
  const { previousSecrets, ...current } = await loadSecrets(dataFolder);
  if (previousSecrets) await writeJson(join(dataFolder, "secrets.json"), current);
}
