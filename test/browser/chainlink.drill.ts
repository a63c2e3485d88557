import type { Page } from "playwright-core";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { fairRevealAbi } from "../../lib/protocol/generated/fair-reveal.abi.ts";
import { DAY } from "../../lib/protocol/time.ts";
import { accessibilityFaults, signIn } from "../support/browser.ts";
import { balanceOf, write } from "../support/chain.ts";
import { deployChainlink } from "../support/chainlink.ts";
import { items, newDrop } from "../support/drops.ts";
import { runProduct } from "./product.ts";

const product = runProduct();

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
async function expectText(page: Page, text: string | RegExp) {
  await page.getByText(text).first().waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
}

test("an older Chainlink subscription pays for a fair batch in LINK, and is then cancelled", async () => {
  const { sandbox } = product;
  const [chainlink, drop] = [await deployChainlink(sandbox.rpc), await newDrop(sandbox)];
  const operator = drop.wallet.account.address;
  const id = await chainlink.subscribe(drop.wallet);
  await chainlink.giveLink(operator, "100");
  await drop.wallet.mine({ blocks: 2 });
  await sandbox.admin.request("PUT /api/v1/randomness", { body: chainlink.coordinator });

  const page = await product.visit("/randomness");
  await signIn(page, "operator");
  await expectText(page, "0.31 ETH or 60 LINK");
  await press(page, "Open by id");
  await page.getByLabel("Subscription id").fill(` ${id} `);
  await press(page, "Open");
  await press(page, "Fund");
  await page.getByLabel("Currency").selectOption("LINK");
  await page.getByLabel("Amount").fill("10");
  await expectText(page, "highest possible cost");
  await press(page, "Add funds");
  await page.getByText("10 LINK").waitFor();

  await page.goto(`/drops/31337/${drop.address}/upload`);
  await page.getByLabel("Choose files").setInputFiles({
    name: "One.svg",
    mimeType: "image/svg+xml",
    buffer: Buffer.from(await items(1)[0].image.text()),
  });
  await page.getByRole("radio", { name: /^Later, and fairly/ }).click();
  await page.getByRole("radio", { name: /^A password/ }).click();
  for (const label of ["Password", "Repeat the password"])
    await page.getByLabel(label, { exact: true }).fill("seven quiet harbours");
  await page.getByLabel("Pays in").selectOption("LINK");
  await expectText(page, "The draw then needs");
  await press(page, "Upload 1 item");
  await page.getByText("Hidden until sold out").waitFor();
  await drop.owner.setPhases([{}], { reset: true });
  await drop.owner.claim(1);

  await press(page, "Draw");
  await press(page, "Ask for the word");
  await page.getByRole("dialog").getByText("Add 50 LINK first.").waitFor();
  await expectText(page, "Shortfall");
  await press(page, "Close");

  // The contract takes the request all the same, from anything but our pages.
  const { shuffler } = await drop.read("getBatch", 0);
  await write(drop.wallet, { abi: fairRevealAbi, address: shuffler }, "draw", 0n);
  await expectText(page, /Batch 1 is waiting .* Add 50 LINK by .*, or Chainlink drops the request/);
  await page.goto("/randomness");
  await page.getByRole("row", { name: /waiting until/i }).waitFor();
  await expectText(page, /Add 50 LINK by/);
  await press(page, "Add the shortfall");
  await press(page, "Add funds");
  await expectText(page, "The balance covers it");

  await press(page, "Cancel subscription");
  await press(page, "Cancel for ever");
  await expectText(page, "would stay hidden for ever");
  const billed = await chainlink.answer(shuffler);
  await press(page, "Cancel for ever");
  await page.getByText("No subscription yet").waitFor();
  expect(await balanceOf(drop.wallet, chainlink.link.address, operator)).toBe(parseEther("100") - billed);
}, 240_000);

test("a draw that Chainlink never answered is shown as dropped", async () => {
  const { sandbox } = product;
  const [chainlink, drop] = [await deployChainlink(sandbox.rpc), await newDrop(sandbox)];
  const coordinator = await sandbox.admin.request("PUT /api/v1/randomness", { body: chainlink.coordinator });
  const fair = { coordinator, subscriptionId: await chainlink.subscribe(drop.wallet), confirmations: 3 };
  await drop.owner.addBatch(items(1), { hide: { secret: "key", placeholder: { metadata: {} }, fair } });
  await drop.owner.setPhases([{}], { reset: true });
  await drop.owner.claim(1);
  await write(
    drop.wallet,
    { abi: fairRevealAbi, address: (await drop.read("getBatch", 0)).shuffler },
    "draw",
    0n,
  );
  await drop.wallet.increaseTime({ seconds: DAY + 1 });
  await drop.wallet.mine({ blocks: 1 });
  await expectText(
    await product.visit(`/drops/31337/${drop.address}`),
    "Chainlink has dropped its only draw",
  );
}, 240_000);
