import { readdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { randomAddress, walletOn } from "../support/chain.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
let paths: string[];

// Read from the folders, so that a new page is visited too.
beforeAll(async () => {
  const { admin, contracts, rpc, wallets } = product.sandbox;
  const wallet = walletOn(rpc, wallets.operator.privateKey);
  const voucher = await admin
    .contract(contracts.token)
    .erc20.signature.generate({ to: wallet.account.address, quantity: 5 });
  const airdrop = await admin.request("POST /api/v1/airdrops", {
    body: {
      name: "Thanks",
      contract: contracts.token,
      quantity: "1",
      recipients: [{ address: randomAddress() }],
    },
  });
  await admin.totems({ wallet }).create({
    ticker: "GOLD",
    name: "Gold",
    decimals: 6,
    allocations: [{ address: wallet.account.address, amount: "100" }],
  });
  const examples = {
    address: contracts.token,
    airdrops: airdrop.id,
    bridge: await admin.bridge({ wallet }).send({ to: randomAddress(), amount: "1" }),
    contracts: contracts.counter,
    drops: contracts.drop,
    market: contracts.miningMod,
    mint: contracts.drop,
    tokens: contracts.token,
    totems: "GOLD",
    voucher: voucher.id,
  };
  paths = readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith("page.tsx"))
    .map((file) => file.replace(/^\(\w+\)\//, "").replace(/\/?page\.tsx$/, ""))
    .map(
      (path) =>
        `/${path.replace("[chainId]", "31337").replace(/\[\w+\]/, examples[path.split("/")[0]] ?? "demo")}`,
    )
    .sort();
});

test.each([
  ["a phone", "light", PHONE],
  ["a phone", "dark", PHONE],
  ["a desktop", "light", {}],
  ["a desktop", "dark", {}],
] as const)(
  "every page fits %s and passes axe in the %s",
  async (_device, colorScheme, screen) => {
    const page = await product.visit("/", { ...screen, colorScheme });
    await signIn(page, "operator");
    for (const path of [...paths, "/claim/missing"]) {
      const response = await page.goto(path, { waitUntil: "networkidle" });
      expect
        .soft({
          path,
          status: response?.status(),
          width: await page.evaluate(() => document.documentElement.scrollWidth),
          faults: await accessibilityFaults(page),
        })
        .toEqual({
          path,
          status: path.endsWith("missing") ? 404 : 200,
          width: page.viewportSize()?.width,
          faults: [],
        });
    }
  },
  400_000,
);
