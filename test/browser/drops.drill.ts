import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { type Address, parseEther } from "viem";
import { afterAll, expect, test } from "vitest";
import { revealKey } from "../../lib/protocol/drops/reveal.ts";
import { demoArtwork } from "../../lib/sandbox/demo-art.ts";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { deployFixture, randomAddress, walletOn, write } from "../support/chain.ts";
import { items, newDrop, writeGeneratorFolder } from "../support/drops.ts";
import { temporaryFolder } from "../support/folders.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).click();
const fill = (page: Page, label: string, text: string) =>
  page.getByLabel(label, { exact: true }).last().fill(text);
const choose = (page: Page, name: RegExp) => page.getByRole("radio", { name }).last().click();
const expectAccessible = async (page: Page) => expect(await accessibilityFaults(page)).toEqual([]);
const picture = (name: string) => ({
  name: "art.svg",
  mimeType: "image/svg+xml",
  buffer: Buffer.from(demoArtwork(name).svg),
});

async function signedIn(path: string, wallet: string, context = {}) {
  const page = await product.visit(path, context);
  await signIn(page, wallet);
  return page;
}

test("from deploy to a discounted claim, with a hidden batch that is then revealed", async () => {
  const { rpc, wallets } = product.sandbox;
  const operator = walletOn(rpc, wallets.operator.privateKey);
  const studio = await signedIn("/drops/new", "operator");
  const sent: string[] = [];
  studio.on("request", (request) => sent.push(request.postData() ?? ""));

  await fill(studio, "Name", "Harbour Lights");
  await fill(studio, "Symbol", "LIGHT");
  await fill(studio, "Description", "Twelve evenings <b>by the sea</b>.");
  await studio.getByLabel("Cover image").setInputFiles(picture("Cover"));
  await fill(studio, "Royalty", "7.5");
  await expectAccessible(studio);
  await press(studio, "Deploy drop");
  await follow(studio, "Upload a batch");
  await studio.waitForURL(/upload$/);
  const address = studio.url().split("/").at(-2) as Address;

  const build = writeGeneratorFolder(join(folder, "build"), 12, "Light");
  const seventh = readFileSync(join(build, "images/7.svg"));
  rmSync(join(build, "images/7.svg"));
  writeFileSync(join(build, "preview.png"), "not used");
  await studio.getByLabel("Choose a folder").setInputFiles(build);
  await studio.getByRole("row", { name: /missing.*7\.svg/i }).waitFor();
  await studio.getByRole("row", { name: /unused.*preview\.png/i }).waitFor();
  await expectAccessible(studio);
  writeFileSync(join(build, "images/7.svg"), seventh);
  await studio.getByLabel("Choose a folder").setInputFiles(build);
  await studio.getByText("12 items, for ids 0 to 11.").waitFor();

  await choose(studio, /^Later A placeholder/);
  await studio.getByLabel("Placeholder image").setInputFiles(picture("Fog"));
  await press(studio, "Upload 12 items");
  await studio.getByText("Save the key first.").waitFor();
  const [download] = await Promise.all([studio.waitForEvent("download"), press(studio, "Download the key")]);
  const secret = /^[0-9a-f]{64}$/m.exec(readFileSync(await download.path(), "utf8"))?.[0] as string;
  await studio.getByLabel("I have saved the key").check();
  await expectAccessible(studio);
  await press(studio, "Upload 12 items");
  await studio.getByRole("row", { name: /0 to 11 Hidden/ }).waitFor();

  await follow(studio, "Edit phases");
  await fill(studio, "Price per token", "0.01");
  await fill(studio, "Limit per transaction", "1");
  await studio.getByLabel("Each wallet claims only once").check();
  await press(studio, "Save phases");
  await studio.getByRole("row", { name: /Active Anyone 1 at a time, one claim 0.01 ETH/i }).waitFor();

  const pass = await deployFixture(operator, "TestERC721");
  await write(operator, pass, "mint", wallets.newcomer.address, 1n);
  await follow(studio, "New campaign");
  await fill(studio, "Name", "Early access");
  await fill(studio, "Token to hold", pass.address);
  await fill(studio, "Quota per wallet", "1");
  await fill(studio, "Total budget", "5");
  await studio.getByLabel("Sponsor gas").check();
  await press(studio, "Create campaign");
  await studio.getByRole("heading", { name: "Early access" }).waitFor();

  const buyer = await signedIn(`/mint/31337/${address}`, "holder", PHONE);
  await buyer.getByText("Twelve evenings <b>by the sea</b>.").waitFor();
  await buyer.getByText(/holds no NFT/).waitFor();
  const before = await operator.getBalance(wallets.operator);
  await press(buyer, "Claim");
  await buyer.getByText("This wallet has had its one claim in this phase.").waitFor();
  await buyer.getByRole("list", { name: "Yours" }).getByText("Not revealed yet").waitFor();
  expect(await operator.getBalance(wallets.operator)).toBe(before + parseEther("0.01"));

  const early = await signedIn(`/mint/31337/${address}`, "newcomer", PHONE);
  await early.getByText("1 of 12 claimed").waitFor();
  await expectAccessible(early);
  await press(early, "Claim free");
  await early.getByRole("list", { name: "Yours" }).getByText("Id 1").waitFor();

  await studio.goto(`/drops/31337/${address}`);
  await press(studio, "Reveal");
  await fill(studio, "Key or password", "a guess");
  await press(studio, "Reveal batch");
  await studio.getByText("That is not this batch's key or password.").waitFor();
  const key = revealKey(secret, { chainId: 31337, address, index: 0n }).slice(2);
  expect(sent.filter((body) => body.includes(key) || body.includes(secret))).toEqual([]);
  await fill(studio, "Key or password", secret);
  await press(studio, "Reveal batch");
  await studio.getByRole("list", { name: "Artwork" }).getByText("Light #12").waitFor();
  await expectAccessible(studio);
  await early.getByRole("list", { name: "Yours" }).getByText("Light #2").waitFor();
  await expectAccessible(early);
}, 240_000);

test("an allowlist phase with its own prices, a countdown to the next, and an edit that must keep or reset", async () => {
  const { wallets } = product.sandbox;
  const drop = await newDrop(product.sandbox, { standard: "erc1155", name: "Prints" });
  await drop.owner.addBatch(items(3));
  const studio = await signedIn(`/drops/31337/${drop.address}`, "operator");
  await studio.getByRole("button", { name: /Wave 1/ }).click();
  await studio.getByText("Claim phases of id 1").waitFor();
  await follow(studio, "Edit phases");

  await fill(studio, "Price per token", "1");
  await fill(studio, "Limit per wallet", "1");
  await choose(studio, /^Only a list/);
  await fill(
    studio,
    "Paste a list",
    `address,maxClaimable,price\n${wallets.holder.address},3,0.25\n${randomAddress()},,`,
  );
  await studio.getByText("2 wallets.").waitFor();
  await press(studio, "Add a phase");
  await press(studio, "Save phases");
  await studio.getByText("Choose a time after phase 1 starts.").waitFor();
  await fill(studio, "Starts", new Date(Date.now() + 3 * 86_400_000).toISOString().slice(0, 16));
  await expectAccessible(studio);
  await press(studio, "Save phases");
  await studio.getByText("The phases are saved").waitFor();

  const mint = await signedIn(`/mint/31337/${drop.address}`, "holder", { ...PHONE, colorScheme: "dark" });
  await mint.getByText("Claiming has not opened yet.").waitFor();
  await mint.getByRole("button", { name: /Wave 1/ }).click();
  await mint
    .getByRole("timer")
    .getByText(/^[23]d \d\d:/)
    .waitFor();
  await mint.getByLabel("Quantity").fill("9");
  await mint.getByText("Your wallet pays 0.75 ETH and gas.").waitFor();
  await expectAccessible(mint);
  await press(mint, "Claim");
  await mint.getByText(/has claimed its 3 in this phase. The next phase starts at/).waitFor();
  await mint.getByText("Id 1 × 3").waitFor();

  await studio.goto(`/drops/31337/${drop.address}/phases?tokenId=1`);
  await studio.getByText("It keeps its list of 2 wallets.").waitFor();
  await press(studio, "Save phases");
  await studio.getByText("Choose whether to keep the counts.").waitFor();
  await choose(studio, /^Reset the counts/);
  await press(studio, "Save phases");
  await mint.getByText("up to 3").waitFor();
}, 240_000);

test("a subscription gives proven words, and pays for a fair reveal under a password", async () => {
  const page = await signedIn("/randomness", "operator");
  await press(page, "Create a subscription");
  await press(page, "Create");
  await press(page, "Fund");
  await fill(page, "Amount", "0.5");
  await press(page, "Add funds");
  await page.getByText("0.5 ETH").waitFor();
  await press(page, "Deploy a consumer");
  await press(page, "Deploy and add");
  await press(page, "Request words");
  await press(page, "Request");
  await page.getByRole("row", { name: /Delivered/i }).waitFor();
  await expectAccessible(page);
  await press(page, "Show proof");
  await page.getByText("this server checked it again").waitFor();
  await expectAccessible(page);

  const drop = await newDrop(product.sandbox);
  await page.goto(`/drops/31337/${drop.address}/upload`);
  await page
    .getByLabel("Choose files")
    .setInputFiles(["One", "Two", "Three"].map((name) => ({ ...picture(name), name: `${name}.svg` })));
  await choose(page, /^Later, and fairly/);
  await choose(page, /^A password/);
  for (const label of ["Password", "Repeat the password"]) await fill(page, label, "seven quiet harbours");
  await page.getByLabel("Subscription").waitFor();
  await expectAccessible(page);
  await press(page, "Upload 3 items");
  await page.getByText("Hidden until sold out").waitFor();

  await press(page, "Close drop");
  await fill(page, "Type WAVE to confirm", "WAVE");
  await press(page, "Close for ever");
  await press(page, "Draw");
  await press(page, "Ask for the word");
  await press(page, "Reveal");
  await fill(page, "Key or password", "seven quiet harbours");
  await press(page, "Reveal batch");
  await page.getByText("Revealed fairly").waitFor();
  for (const name of ["One", "Two", "Three"])
    await page.getByRole("list", { name: "Artwork" }).getByText(name).waitFor();
}, 240_000);

test("an uploaded SVG runs no script, even when it is opened by itself", async () => {
  const drop = await newDrop(product.sandbox);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" onload="this.id='ran'"><script>document.documentElement.id="ran"</script></svg>`;
  await drop.owner.addBatch([{ metadata: { name: "Sly" }, image: new File([svg], "sly.svg") }]);
  const { image } = await (await fetch((await drop.read("tokenURI", 0n)) as string)).json();
  const page = await product.visit(image);
  expect(
    await page.evaluate("[document.documentElement.localName, document.documentElement.id, origin]"),
  ).toEqual(["svg", "", "null"]);
});
