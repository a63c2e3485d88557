import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { getAuthorizationStatus } from "../../lib/features/relays/authorization-status.ts";
import { relayRequest } from "../../lib/protocol/api/relays.ts";
import { fundedWallet, randomAddress, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

describe.each(["signTransfer", "signTransferWithAuthorization"] as const)("a nonce of %s", (sign) => {
  /** One transfer for each thing that can spend its nonce, with the spending yet to do. */
  async function contest() {
    const token = await world.sponsoredToken();
    const wallet = await fundedWallet(world.rpc);
    await write(world.owner, token, "mint", wallet.account.address, 10n ** 20n);
    const holder = signerFor(token.address, wallet);
    const to = randomAddress();
    const transfers = [];
    for (let count = 0; count < 6; count++) transfers.push(await holder[sign]({ to, amount: 1 }));
    const nonce = transfers.map(({ message }) => message.nonce);

    async function spendAll() {
      const { transactionHash } = await holder.submit(transfers[0]);
      await holder.cancel(nonce[1]);
      await holder.submit(await holder.signCancel(nonce[2]));
      await holder.submit(await holder[sign]({ to: randomAddress(), amount: 1, nonce: nonce[3] }));
      await holder.submit(await holder[sign]({ to, amount: 2, nonce: nonce[4] }));
      await holder.submit(await holder.signBurn({ amount: 1, nonce: nonce[5] }));
      return transactionHash;
    }
    return { transfers, spendAll };
  }

  test("that is spent before acceptance is confirmed only for the very same transfer", async () => {
    const { transfers, spendAll } = await contest();
    const transactionHash = await spendAll();
    const [same, ...others] = await world.submitAll(transfers);
    await eventually(() => world.read(same)).toMatchObject({ status: "confirmed", transactionHash });
    expect(others).toMatchObject(Array(5).fill({ error: { code: "authorization_spent" } }));

    const fates = transfers.map(
      async (transfer) => (await getAuthorizationStatus(world.platform, relayRequest.parse(transfer))).state,
    );
    expect((await Promise.all(fates)).join(" ")).toBe(
      "landed cancelled cancelled replaced replaced replaced",
    );
  });

  test.each(["queued", "submitted"])(
    "that is spent while %s is confirmed only for the very same transfer",
    async (status) => {
      const { transfers, spendAll } = await contest();
      if (status === "queued") await world.setGas(0n);
      world.proxy.faults.intercept = (method) =>
        method === "eth_sendRawTransaction" ? "swallow" : undefined;
      const tickets = await world.submitAll(transfers);
      await world.waitForStatus(status, ...tickets);
      const transactionHash = await spendAll();
      await world.clearFaults();

      await eventually(() => Promise.all(tickets.map(world.read))).toMatchObject([
        { status: "confirmed", transactionHash },
        ...Array(2).fill({ status: "failed", reason: "It was cancelled before it landed." }),
        ...Array(3).fill({ status: "failed", reason: "Its nonce was used by another authorization." }),
      ]);
      expect((await world.submitAll(transfers)).map(({ id }) => id)).toEqual(tickets.map(({ id }) => id));
    },
  );
});
