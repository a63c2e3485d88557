import { type Address, parseEther } from "viem";
import { getRelay } from "../../lib/features/relays/read-relays.ts";
import { submitRelay, submitRelays } from "../../lib/features/relays/submit-relays.ts";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { issueVouchers } from "../../lib/features/vouchers/issue-vouchers.ts";
import type { Caller } from "../../lib/platform/auth/caller.ts";
import { statusesOf } from "../../lib/platform/relayer/queue/enqueue.ts";
import { relayTransactions } from "../../lib/platform/relayer/schema.ts";
import { relayRequest, type Ticket } from "../../lib/protocol/api/relays.ts";
import { batcherDeployment } from "../../lib/protocol/chain/batcher.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { randomAddress, type TestWallet, walletOn, write } from "./chain.ts";
import { expectOneBatchPerNonce } from "./node-proxy.ts";
import { eventually, type PlatformOptions, startPlatform, type TestPlatform } from "./platform.ts";
import { mintRelay } from "./relays.ts";

const ANONYMOUS: Caller = { isOperator: false };

/** The SDK's functions that need a wallet and no server. */
export const signerFor = (token: Address, wallet: TestWallet) =>
  createCountersign({ url: "" }).contract(token, { wallet }).erc20.authorization;

/** Starts a platform whose first chain has the batcher, and whose senders have gas. */
export const startRelaying = async (options?: PlatformOptions) => addRelaying(await startPlatform(options));

export async function addRelaying(world: TestPlatform) {
  const { owner, proxy, rpc } = world;
  const { senders } = world.platform.vault;
  const setGas = async (value: bigint) => {
    for (const address of senders) await owner.setBalance({ address, value });
  };
  const refillGas = () => setGas(parseEther("1000"));
  await sendCall(owner, { ...batcherDeployment, abi: [] });
  await refillGas();

  const read = ({ id }: { id: string }) => getRelay(world.platform, id);
  async function statuses(tickets: { id: string }[]) {
    const ids = tickets.map(({ id }) => id);
    const found = await statusesOf(world.platform.db, ids);
    return ids.map((id) => found.get(id));
  }
  const waitForStatus = (status: string, ...tickets: { id: string }[]) =>
    eventually(() => statuses(tickets)).toEqual(tickets.map(() => status));
  const transactions = () => world.platform.db.select().from(relayTransactions).orderBy(relayTransactions.id);
  const unsettled = async () => (await transactions()).filter(({ settled }) => !settled);

  async function sponsoredToken(terms: object = {}, options: Parameters<typeof world.newToken>[0] = {}) {
    const token = await world.newToken(options);
    await setSponsorship(world.platform, token.address, { enabled: true, ...terms });
    return {
      ...token,
      /** A wallet with tokens and no gas. */
      async holder(balance = "100") {
        const wallet = walletOn(rpc);
        await write(owner, token, "mint", wallet.account.address, parseEther(balance));
        return { address: wallet.account.address, wallet, ...signerFor(token.address, wallet) };
      },
      /** Issues vouchers for one token each, and returns them as relay requests. */
      async mints(count: number, terms: object = {}) {
        const requests = Array.from({ length: count }, () => ({
          to: randomAddress(),
          quantity: "1",
          ...terms,
        }));
        const { vouchers } = await issueVouchers(world.platform, { contract: token.address, requests });
        return vouchers.map((voucher) => mintRelay(token.address, voucher));
      },
      supply: async () =>
        Number((await owner.readContract({ ...token, functionName: "totalSupply" })) / 10n ** 18n),
    };
  }

  return Object.assign(world, {
    senders,
    setGas,
    refillGas,
    read,
    statuses,
    waitForStatus,
    transactions,
    unsettled,
    sponsoredToken,
    submit: (relay: unknown, caller = ANONYMOUS) =>
      submitRelay(world.platform, caller, relayRequest.parse(relay)),
    submitAll: async (list: unknown[], caller = ANONYMOUS) =>
      (await submitRelays(world.platform, caller, list)).relays as Ticket[],
    /** Undoes whatever a test did to the node, and waits until the relayer has nothing in flight. */
    async clearFaults() {
      Object.assign(proxy.faults, { down: false, intercept: undefined });
      proxy.reset();
      await refillGas();
      await owner.setNextBlockBaseFeePerGas({ baseFeePerGas: 10n ** 9n });
      if (!world.mining.blockSeconds) await owner.setAutomine(true);
      await owner.mine({ blocks: 1 });
      await eventually(unsettled).toEqual([]);
    },
    expectOneBatchPerNonce: () => expectOneBatchPerNonce(proxy),
  });
}

export type Relaying = Awaited<ReturnType<typeof startRelaying>>;
