import { type Address, createWalletClient, getAddress, http } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { getCode } from "viem/actions";
import { type Call, sendCall, type Wallet } from "../sdk/transactions/send-call.ts";
import type { EmbeddedChain } from "./chain/start-chain.ts";
import type { KeyPair } from "./secrets.ts";
import { readJson, writeJson } from "./stored-json.ts";

export type Deployer = {
  chain: EmbeddedChain;
  wallet: Wallet;
  record: Record<string, Address>;
  deploy(call: Call): Promise<Address>;
  /** Runs `create` unless the record has a contract of this name that is still on the chain. */
  ensure(name: string, create: () => Promise<Address>): Promise<Address>;
};

export async function openDeployer(
  chain: EmbeddedChain,
  { privateKey }: KeyPair,
  recordPath: string,
): Promise<Deployer> {
  const record = (await readJson<Record<string, Address>>(recordPath)) ?? {};
  const wallet = createWalletClient({ account: privateKeyToAccount(privateKey), transport: http(chain.rpc) });
  return {
    chain,
    wallet,
    record,
    deploy: async (call) => getAddress((await sendCall(wallet, call)).contractAddress ?? ""),
    async ensure(name, create) {
      const known = record[name];
      if (known && (await getCode(wallet, { address: known }))) return known;
      const address = getAddress(await chain.withFastMining(create));
      await chain.save();
      await writeJson(recordPath, Object.assign(record, { [name]: address }));
      return address;
    },
  };
}
