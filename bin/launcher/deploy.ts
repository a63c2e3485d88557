import { setTimeout as sleep } from "node:timers/promises";
import { type Address, createWalletClient, custom, type PrivateKeyAccount } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { type Chain, connectChains } from "../../lib/platform/chain/chains.ts";
import { checkNodes } from "../../lib/platform/config/check-nodes.ts";
import { isDevelopmentAddress } from "../../lib/platform/config/development-keys.ts";
import { secretHider } from "../../lib/platform/config/hide-secrets.ts";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { configurationError, StartupError } from "../../lib/platform/config/startup-error.ts";
import { BATCHER_ADDRESS, batcherDeployment } from "../../lib/protocol/chain/batcher.ts";
import { planTotems } from "../../lib/sdk/totems/deploy-totems.ts";
import { type Call, sendCall } from "../../lib/sdk/transactions/send-call.ts";
import type { Flags } from "./flags.ts";
import type { Installation } from "./load-app.ts";
import { printStep } from "./print-step.ts";
import { openRecords, type Records } from "./records.ts";

/**
 * Deploys the shared contracts. Their addresses are deterministic and existing contracts are skipped, so the command
 * can be run again after any interruption.
 */
export async function deploy(flags: Flags, installation: Installation): Promise<void> {
  const settings = await readEnvironment(process.env, printStep);
  if (!settings.live)
    throw new StartupError(
      "No chain is configured. Set COUNTERSIGN_CHAINS; the sandbox deploys its own contracts.",
    );
  const account = readDeployer(process.env.COUNTERSIGN_DEPLOYER_KEY ?? "");
  const chosen = settings.config.chains.filter(({ id }) => `${id}` === (flags.chain ?? `${id}`));
  if (chosen.length === 0)
    throw new StartupError(`--chain is "${flags.chain}", which is not in COUNTERSIGN_CHAINS.`);
  await checkNodes(chosen, printStep);

  const records = await openRecords(flags, installation, settings);
  try {
    for (const chain of connectChains(chosen).all) {
      await deployOn(chain, account, records, flags.waitSeconds * 1_000).catch(({ message }: Error) => {
        const cause = secretHider(settings.config)(message.split("\n")[0] ?? "");
        throw new StartupError(
          `${chain.name}, paid by ${account.address}: ${cause}\nRun this again to go on from here.`,
        );
      });
    }
    console.log(
      `\n  Send gas to the relayer's wallets, then run \`countersign doctor\`:\n  ${records.senders.join("\n  ")}\n`,
    );
  } finally {
    await records.close();
  }
}

function readDeployer(key: string): PrivateKeyAccount {
  const keyError = (advice: string): StartupError =>
    configurationError([`COUNTERSIGN_DEPLOYER_KEY: ${advice}`]);
  if (!/^(0x)?(?!0{64}|f{32})[0-9a-f]{64}$/i.test(key))
    throw keyError("Give the private key of a wallet that has gas, as 64 hex digits.");
  const account = privateKeyToAccount(`0x${key.slice(-64)}`);
  if (isDevelopmentAddress(account.address))
    throw keyError("That is a well-known development key, so anyone could take the mods' earnings.");
  return account;
}

async function deployOn(
  chain: Chain,
  account: PrivateKeyAccount,
  records: Records,
  timeout: number,
): Promise<void> {
  const { id: chainId, name, client } = chain;
  const wallet = createWalletClient({ account, transport: custom(client, { retryCount: 0 }) });
  await waitForUnmined(chain, account.address, timeout);

  const fromBlock = Number(await client.getBlockNumber());
  const registeredHub = await records.hubOf(chainId);
  const hub = registeredHub ? undefined : await planTotems(client, account.address);
  const isNewMarket = hub && !(await client.getCode({ address: hub.addresses.market }));
  const batcher: Call = { ...batcherDeployment, abi: [], label: "Deploy the batcher" };
  const calls = [
    ...((await client.getCode({ address: BATCHER_ADDRESS })) ? [] : [batcher]),
    ...(hub?.calls ?? []),
  ];
  for (const [index, call] of calls.entries()) {
    printStep(`${name}: ${call.label} (${index + 1} of ${calls.length})`);
    await sendCall(wallet, call, { timeout });
  }
  if (hub)
    await records.registerHub(
      {
        chainId,
        addresses: hub.addresses,
        fromBlock: isNewMarket ? fromBlock : undefined,
      },
      chain,
    );

  printStep(`${name} ${calls.length === 0 ? "already has" : "now has"} the shared contracts`);
  for (const [contract, address] of Object.entries({
    batcher: BATCHER_ADDRESS,
    ...(hub ?? registeredHub)?.addresses,
  }))
    console.log(`    ${contract.padEnd(18)} ${address}`);
}

/** Waits for the deployer's pending transactions, which an interrupted run may have left behind. */
async function waitForUnmined({ name, client }: Chain, address: Address, timeout: number): Promise<void> {
  const sent = await client.getTransactionCount({ address, blockTag: "pending" });
  const isWaiting = async (): Promise<boolean> => (await client.getTransactionCount({ address })) < sent;
  if (await isWaiting()) printStep(`${name}: Waiting for ${address}'s earlier transactions`);
  const deadline = Date.now() + timeout;
  while (await isWaiting()) {
    if (Date.now() > deadline) {
      throw new Error(
        `Its earlier transaction with nonce ${await client.getTransactionCount({ address })} is still pending. Wait for it, or replace it from a wallet with a higher fee.`,
      );
    }
    await sleep(1_000);
  }
}
