import { parseEther } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { toIso } from "../../lib/protocol/time.ts";
import { batchCall } from "../../lib/sdk/drops/batch-calls.ts";
import { newRevealSecret, sendCall } from "../../lib/sdk/index.ts";
import {
  balanceOf,
  deployFixture,
  fundedWallet,
  randomAddress,
  type TestWallet,
  write,
} from "../support/chain.ts";
import { items, newDrop } from "../support/drops.ts";
import { adminClient } from "../support/http.ts";
import { eventually } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
let buyer: TestWallet;
beforeAll(async () => {
  sandbox = await startSandbox();
  buyer = await fundedWallet(sandbox.rpc);
});
afterAll(() => sandbox.stop());

const nameAt = async (uri: unknown) => (await (await fetch(String(uri))).json()).name;

async function stocked(options = {}) {
  const drop = await newDrop(sandbox, options);
  await drop.owner.addBatch(items(6));
  const params = { address: drop.address };
  const standing = (wallet: string) =>
    sandbox.admin.request("GET /api/v1/drops/:address/standing", { params, query: { wallet } });
  return {
    ...drop,
    params,
    standing,
    as: (wallet: TestWallet) => sandbox.admin.drop(drop.address, { wallet }),
  };
}

describe("phases", () => {
  test("the sandbox's drop and edition can be claimed at once, and are not listed among the tokens", async () => {
    const { admin, contracts } = sandbox;
    await admin.drop(contracts.drop, { wallet: buyer }).claim(2);
    await admin.drop(contracts.edition, { wallet: buyer }).claim(4, { tokenId: 1 });
    const owned = async (address) =>
      (
        await admin.request("GET /api/v1/drops/:address/items", {
          params: { address },
          query: { owner: buyer.account.address },
        })
      ).items;
    await eventually(() => owned(contracts.edition)).toMatchObject([{ name: "Print #1", balance: "4" }]);
    expect(await owned(contracts.drop)).toMatchObject([{ name: "Tide #1" }, { name: "Tide #0" }]);

    const listed = async (query) =>
      (await admin.request("GET /api/v1/tokens", { query })).items.map(({ symbol }) => symbol);
    expect(await listed({})).toEqual(["DEMO", "wDEMO"]);
    expect(await listed({ kind: "drops" })).toEqual(["TIDE", "PRINT"]);
  });

  test("every wallet of a long allowlist gets a proof that the contract accepts, and no other does", async () => {
    const drop = await stocked();
    const rows = Array.from({ length: 700 }, (_, index) => ({
      address: randomAddress(),
      limit: String(1 + (index % 3)),
    }));
    await drop.owner.setPhases([{ perWallet: 0, allowlist: rows }], { reset: true });
    for (const { address, limit } of rows.filter((_, index) => index % 50 === 0)) {
      const { claimable, onchain } = (await drop.standing(address)).terms;
      expect(claimable).toBe(limit);
      expect(
        await drop.read("verifyClaim", 0, address, limit, onchain.currency, 0, onchain.allowlistProof),
      ).toBe(true);
    }
    await expect(drop.as(buyer).claim(1)).rejects.toThrow("is not on this phase's allowlist.");
  });

  test("a row's price is counted in the phase's currency, and is approved and paid", async () => {
    const drop = await stocked();
    const usd = await deployFixture(buyer, "TestERC20", ["USD", 6]);
    await write(buyer, usd, "mint", buyer.account.address, 5_000_000n);
    const allowlist = [{ address: buyer.account.address, price: "2.5" }];
    await drop.owner.setPhases([{ price: 5, currencyAddress: usd.address, allowlist }], { reset: true });

    expect((await drop.standing(randomAddress())).terms).toMatchObject({
      price: "5",
      onchain: { pricePerToken: "5000000" },
    });
    await drop.as(buyer).claim(2);
    expect(await balanceOf(buyer, usd.address, drop.wallet.account.address)).toBe(5_000_000n);
    await expect(drop.as(buyer).claim(1)).rejects.toThrow("This costs 2.5 USD, but the wallet has 0 USD.");
  });

  test("a wallet that has used up its row goes on at the public terms", async () => {
    const drop = await stocked();
    const allowlist = [{ address: buyer.account.address, limit: "1", price: "0" }];
    await drop.owner.setPhases([{ price: "0.01", perWallet: 3, allowlist }], { reset: true });
    await drop.as(buyer).claim(1);
    expect((await drop.standing(buyer.account.address)).terms).toMatchObject({
      price: "0.01",
      claimable: "2",
    });
    await drop.as(buyer).claim(2);
    expect((await drop.standing(buyer.account.address)).refusal).toBe(
      "This wallet has claimed its 3 in this phase.",
    );
  });

  test("a free phase keeps the currency of its list's prices", async () => {
    const drop = await stocked();
    const currencyAddress = sandbox.contracts.token;
    await drop.owner.setPhases(
      [{ currencyAddress, allowlist: [{ address: randomAddress(), price: "25" }] }],
      { reset: true },
    );
    const { phases } = await sandbox.admin.request("GET /api/v1/drops/:address/phases", {
      params: drop.params,
    });
    expect(phases[0].currency.address).toBe(currencyAddress);
  });

  test("a wallet is told each reason that it cannot claim", async () => {
    const drop = await stocked();
    const reason = async () => (await drop.standing(buyer.account.address)).refusal;
    const set = (phase, reset = false) => drop.owner.setPhases([phase], { reset });
    expect(await reason()).toBe("Claiming has not opened yet.");
    await set({ startsAt: toIso(4e9) });
    expect(await reason()).toBe(`Claiming opens at ${toIso(4e9)}.`);
    await set({ waitSeconds: 3600, perTransaction: 2 });
    await expect(drop.as(buyer).claim(3)).rejects.toThrow("This wallet can claim from 1 to 2 now.");
    await drop.as(buyer).claim(2);
    expect(await reason()).toMatch(/^This wallet can claim again at 2/);
    await set({ perWallet: 2 });
    expect(await reason()).toBe("This wallet has claimed its 2 in this phase.");
    await set({ supply: 2 });
    expect(await reason()).toBe("This phase is sold out.");
    await expect(set({ supply: 1 })).rejects.toThrow("Raise it, or reset the counts.");
    await set({ perWallet: 4 }, true);
    await drop.as(buyer).claim(4);
    expect(await reason()).toBe("Nothing is left to claim.");
  });
});

describe("vouchers", () => {
  test("a drop's voucher is verified, paid for each, redeemed once and shown in the ledger", async () => {
    const drop = await stocked();
    const { signature } = drop.as(buyer);
    const to = randomAddress();
    const voucher = await signature.generate({ to, quantity: 3, price: "0.5" });
    expect(voucher).toMatchObject({
      totalPrice: "1.5",
      payload: { quantity: "3", pricePerToken: String(parseEther("0.5")), uri: "" },
    });
    expect(await signature.verify(voucher)).toBe(true);
    await expect(signature.relay(voucher)).rejects.toMatchObject({ code: "not_sponsored" });
    await signature.mint(voucher);

    expect(await drop.read("balanceOf", to)).toBe(3n);
    expect(await signature.verify(voucher)).toBe(false);
    const stored = () => sandbox.admin.request("GET /api/v1/vouchers/:id", { params: { id: voucher.id } });
    await eventually(stored).toMatchObject({ status: "redeemed", payload: voucher.payload });
  });

  test("free vouchers for a sponsored drop and edition land without a wallet, and priced ones are refused", async () => {
    const { admin, contracts } = sandbox;
    const to = randomAddress();
    for (const [address, tokenId] of [[contracts.drop], [contracts.edition, 2]] as const) {
      const { signature } = admin.drop(address);
      const [free, priced] = await signature.generateBatch(
        [0, 1].map((price) => ({ to, tokenId, quantity: 2, price })),
      );
      expect((await signature.relay(free)).status).toBe("confirmed");
      await expect(signature.relay(priced)).rejects.toMatchObject({ code: "voucher_has_price" });
      const { items } = await admin.request("GET /api/v1/drops/:address/items", {
        params: { address },
        query: { owner: to },
      });
      expect(items.map(({ balance }) => balance)).toEqual(tokenId ? ["2"] : ["1", "1"]);
    }
  });

  test.each([
    ["drop", { quantity: "1.5" }, "too_many_decimals"],
    ["drop", { quantity: "251" }, "supply_cap_exceeded"],
    ["drop", { quantity: "3", totalPrice: "1" }, "invalid_amount"],
    ["drop", { tokenId: "0" }, "invalid_request"],
    ["edition", {}, "invalid_request"],
    ["edition", { tokenId: 3 }, "supply_cap_exceeded"],
    ["token", { tokenId: "0" }, "invalid_request"],
  ])("a voucher for the %s with %j is refused", async (name, terms, code) => {
    const body = { contract: sandbox.contracts[name], to: randomAddress(), quantity: "1", ...terms };
    expect((await adminClient(sandbox)("POST /api/v1/vouchers", body)).body.error.code).toBe(code);
  });
});

test("a batch that was made for ids which another has taken is refused", async () => {
  const drop = await stocked();
  const { request } = sandbox.admin;
  const late = await batchCall(request, drop.wallet, await request("GET /api/v1/drops/:address", drop), [
    { metadata: {} },
  ]);
  await drop.owner.addBatch(items(1));
  await expect(sendCall(drop.wallet, late)).rejects.toThrow("Another batch was added meanwhile");
});

describe("hidden batches", () => {
  test("a second batch goes on from the first one's ids, and shows nothing of itself until it is revealed", async () => {
    const drop = await stocked();
    const secret = newRevealSecret();
    await drop.owner.addBatch(items(2, "Secret"), {
      hide: { secret, placeholder: { metadata: { name: "Soon" } } },
    });
    const { request } = sandbox.admin;
    const shown = async () =>
      JSON.stringify(
        await Promise.all(
          ["", "/batches", "/items"].map((part) => request(`GET /api/v1/drops/:address${part}`, drop)),
        ),
      );
    const before = await shown();
    expect(await nameAt(await drop.read("tokenURI", 7))).toBe("Soon");
    await expect(drop.as(buyer).reveal(1, secret)).rejects.toThrow("Only the drop's owner");

    await drop.owner.reveal(1, secret);
    const uri = String(await drop.read("tokenURI", 7));
    expect(await nameAt(uri)).toBe("Secret 1");
    expect(await shown()).toContain(uri.split("/").at(-2));
    expect(before).not.toContain(uri.split("/").at(-2));
    expect(before).not.toContain("Secret");
  });
});
