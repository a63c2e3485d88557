import {
  concat,
  encodeFunctionData,
  erc20Abi,
  getAddress,
  hashTypedData,
  pad,
  parseEther,
  serializeErc6492Signature,
  zeroAddress,
} from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { issueVoucher } from "../../lib/features/vouchers/issue-vouchers.ts";
import { verifyVoucher } from "../../lib/features/vouchers/verify-voucher.ts";
import { toHolderMessage } from "../../lib/protocol/signatures/authorizations.ts";
import { readDomain } from "../../lib/protocol/signatures/read-domain.ts";
import { mintRequestFields, toMintRequest } from "../../lib/protocol/vouchers/mint-request.ts";
import { createCountersign, deployDropCall, dropAbi, sendCall } from "../../lib/sdk/index.ts";
import { balanceOf, deployFixture, randomAddress, walletOn, write } from "../support/chain.ts";
import { settleAsPayment, verifyAsPayment } from "../support/facilitating.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";
import { mintRelay } from "../support/relays.ts";
import { deploySafeContract } from "../support/safe/contracts.ts";
import { signingAs, unusualForms } from "../support/signature-forms.ts";
import { deployUsdc } from "../support/stablecoins.ts";

let world: Relaying;
let token: Awaited<ReturnType<Relaying["sponsoredToken"]>>;
let usdc: Awaited<ReturnType<typeof deployUsdc>>;
beforeAll(async () => {
  world = await startRelaying();
  token = await world.sponsoredToken();
  usdc = await deployUsdc(world.owner);
  await setSponsorship(world.platform, usdc.address, { enabled: true });
});
afterAll(() => world.stop());

const terms = () => ({ to: randomAddress(), amount: 1 });
const received = ({ contract, message }) => balanceOf(world.owner, contract, message.to);
const minting = (address) =>
  createCountersign({ url: "" }).contract(address, { wallet: world.owner }).erc20.signature;

/** Gives an address ten USDC, and a transfer of one that `wallet` has signed in its name. */
async function usdcTransferFrom(from, wallet = walletOn(world.rpc)) {
  await write(world.owner, usdc, "mint", from, 10_000_000n);
  const signed = await signerFor(usdc.address, wallet).signTransferWithAuthorization(terms());
  const transfer = { ...signed, message: { ...signed.message, from } };
  const domain = await readDomain(wallet, usdc.address);
  const hash = hashTypedData({ ...toHolderMessage(transfer).typedData, domain });
  return { hash, transfer: { ...transfer, signature: await wallet.account.sign({ hash }) } };
}

describe.each(Object.entries(unusualForms))("a key's signature with %s", (_, toForm) => {
  const reformed = (signed) => ({ ...signed, signature: toForm(signed.signature) });

  test("is relayed for every kind, as the same relay as its usual form", async () => {
    const holder = await token.holder("10");
    const { transfer: inUsdc } = await usdcTransferFrom(holder.address, holder.wallet);
    const usual = [
      await holder.signTransfer(terms()),
      await holder.signTransferWithAuthorization(terms()),
      await holder.signBurn({ amount: 1 }),
      await holder.signCancel(pad("0x01")),
      ...(await token.mints(1)),
      inUsdc,
    ];
    const tickets = await world.submitAll(usual.map(reformed));
    const again = await world.submitAll([...usual, ...usual.map(reformed)]);
    expect(again.map(({ id }) => id)).toEqual([...tickets, ...tickets].map(({ id }) => id));
    await world.waitForStatus("confirmed", ...tickets);
    expect(await balanceOf(world.owner, token.address, holder.address)).toBe(parseEther("7"));
    expect(await received(inUsdc)).toBe(1_000_000n);
  });

  test("is refused if another key made it", async () => {
    const transfer = await (await token.holder()).signTransfer(terms());
    const [mint] = await token.mints(1);
    const { signature } = reformed(await signerFor(token.address, world.owner).signTransfer(terms()));
    const answers = await world.submitAll([transfer, mint].map((signed) => ({ ...signed, signature })));
    expect(answers).toMatchObject(Array(2).fill({ error: { code: "invalid_signature" } }));
  });

  test("pays once, whichever forms of it are sent", async () => {
    const wallet = walletOn(world.rpc);
    const { transfer } = await usdcTransferFrom(wallet.account.address, wallet);
    expect(await verifyAsPayment(world.platform, reformed(transfer))).toMatchObject({ isValid: true });
    expect(await settleAsPayment(world.platform, reformed(transfer))).toMatchObject({ success: true });
    expect(await settleAsPayment(world.platform, transfer)).toMatchObject({ success: false });
    expect(await received(transfer)).toBe(1_000_000n);
  });

  test("makes a voucher that is valid, and that the SDK redeems", async () => {
    const [{ message: payload, signature }] = await token.mints(1);
    const voucher = reformed({ payload, signature });
    expect(await verifyVoucher(world.platform, { contract: token.address, ...voucher })).toEqual({
      valid: true,
    });
    await minting(token.address).mint(voucher);
    expect(await balanceOf(world.owner, token.address, payload.to)).toBe(parseEther("1"));
  });

  test("makes a voucher for a drop that is relayed", async () => {
    const { address: owner } = world.owner.account;
    const signer = { address: world.platform.vault.addressOf("vouchers"), budget: 1n, expiry: 2 ** 40 };
    const deployment = deployDropCall({ standard: "erc721", name: "Waves", symbol: "WAVE", owner, signer });
    const contract = getAddress((await sendCall(world.owner, deployment)).contractAddress ?? "");
    await write(world.owner, { abi: dropAbi, address: contract }, "lazyMint", 1n, "ipfs://waves/", "0x");
    await setSponsorship(world.platform, contract, { enabled: true });
    const to = randomAddress();
    const voucher = await issueVoucher(world.platform, { contract, to, quantity: "1" });
    await world.waitForStatus("confirmed", await world.submit(reformed(mintRelay(contract, voucher))));
    expect(await balanceOf(world.owner, contract, to)).toBe(1n);
  });

  test("comes out of the SDK in the usual form, and is submitted by it in either", async () => {
    const wallet = walletOn(world.rpc);
    const { address } = wallet.account;
    await write(world.owner, usdc, "mint", address, 10_000_000n);
    const [holder, sender] = [signingAs(wallet, toForm), world.owner].map((one) =>
      signerFor(usdc.address, one),
    );
    const transfer = await holder.signTransferWithAuthorization(terms());
    const permit = await holder.signPermit({ spender: transfer.message.to, amount: 2 });
    for (const signed of [transfer, permit]) {
      expect(signed.signature).toMatch(/^0x.{128}1[bc]$/);
      await sender.submit(reformed(signed));
    }
    expect(await received(transfer)).toBe(1_000_000n);
    const allowance = { address: usdc.address, abi: erc20Abi, functionName: "allowance" } as const;
    expect(await wallet.readContract({ ...allowance, args: [address, permit.spender] })).toBe(2_000_000n);
  });
});

describe("a Safe's signature with a v of 1", () => {
  let safe: Awaited<ReturnType<typeof deploySafeContract>>;
  let handler: typeof safe;
  beforeAll(async () => {
    const singleton = await deploySafeContract(world.owner, "Safe");
    handler = await deploySafeContract(world.owner, "handler/CompatibilityFallbackHandler");
    const proxy = await deploySafeContract(world.owner, "proxies/SafeProxy", [singleton.address]);
    safe = { ...singleton, address: proxy.address };
    const owners = [world.owner.account.address];
    await write(
      world.owner,
      safe,
      "setup",
      owners,
      1,
      zeroAddress,
      "0x",
      handler.address,
      zeroAddress,
      0,
      zeroAddress,
    );
  });

  /** The owner approves the hash on chain, and the signature only names that owner. */
  async function approve(hash) {
    const asked = { ...handler, functionName: "getMessageHashForSafe", args: [safe.address, hash] };
    await write(world.owner, safe, "approveHash", await world.owner.readContract(asked));
    return concat([pad(world.owner.account.address), pad("0x01"), "0x01"]);
  }

  test("is relayed, pays, and is submitted by the SDK", async () => {
    const transfers: Awaited<ReturnType<typeof usdcTransferFrom>>["transfer"][] = [];
    for (let count = 0; count < 3; count++) {
      const { hash, transfer } = await usdcTransferFrom(safe.address);
      transfers.push({ ...transfer, signature: await approve(hash) });
    }
    await world.waitForStatus("confirmed", await world.submit(transfers[0]));
    expect(await settleAsPayment(world.platform, transfers[1])).toMatchObject({ success: true });
    await signerFor(usdc.address, world.owner).submit(transfers[2]);
    expect(await Promise.all(transfers.map(received))).toEqual(Array(3).fill(1_000_000n));
  });

  test("signs vouchers for a token that the Safe owns", async () => {
    const owned = await world.sponsoredToken({}, { owner: safe.address });
    const domain = await readDomain(world.owner, owned.address);
    const [relayed, redeemed] = await owned.mints(2);
    for (const mint of [relayed, redeemed]) {
      const typed = {
        domain,
        types: { MintRequest: mintRequestFields },
        primaryType: "MintRequest",
      } as const;
      mint.signature = await approve(hashTypedData({ ...typed, message: toMintRequest(mint.message) }));
    }
    await world.waitForStatus("confirmed", await world.submit(relayed));
    await minting(owned.address).mint({ payload: redeemed.message, signature: redeemed.signature });
    expect(await owned.supply()).toBe(2);
  });
});

test("a smart wallet is told that it is not deployed, and its signature works once it is", async () => {
  const key = walletOn(world.rpc);
  const factory = await deployFixture(world.owner, "TestWalletFactory");
  const args = [key.account.address];
  const address = await key.readContract({ ...factory, functionName: "addressOf", args });
  const data = encodeFunctionData({ ...factory, functionName: "deploy", args });
  async function signWrapped() {
    const { transfer } = await usdcTransferFrom(address, key);
    const signature = serializeErc6492Signature({
      address: factory.address,
      data,
      signature: transfer.signature,
    });
    return { ...transfer, signature };
  }
  const [relayed, paid, submitted] = [await signWrapped(), await signWrapped(), await signWrapped()];
  const sender = signerFor(usdc.address, world.owner);

  const message = expect.stringContaining(`The smart wallet ${address} is not deployed`);
  await expect(world.submit(relayed)).rejects.toMatchObject({ code: "invalid_signature", message });
  expect(await verifyAsPayment(world.platform, paid)).toMatchObject({
    invalidReason: "invalid_exact_evm_payload_signature",
    invalidMessage: message,
  });
  await expect(sender.submit(submitted)).rejects.toMatchObject({ message });

  await write(world.owner, factory, "deploy", ...args);
  await world.waitForStatus("confirmed", await world.submit(relayed));
  expect(await settleAsPayment(world.platform, paid)).toMatchObject({ success: true });
  await sender.submit(submitted);
  expect(await Promise.all([relayed, paid, submitted].map(received))).toEqual(Array(3).fill(1_000_000n));
});
