import { authorizationTypes } from "@x402/evm";
import { type Address, bytesToHex, parseEther } from "viem";
import { afterAll, beforeAll } from "vitest";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { readDomain } from "../../lib/protocol/signatures/read-domain.ts";
import { balanceOf, randomAddress, type TestWallet, walletOn, write } from "./chain.ts";
import { type Sandbox, startSandbox } from "./sandbox.ts";
import { decode, encode } from "./x402.ts";

/** Runs a sandbox for one test file, with payers and paywalls on its demo token. */
export function runShop() {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox();
  });
  afterAll(() => sandbox.stop());
  const operator = () => walletOn(sandbox.rpc, sandbox.wallets.operator.privateKey);
  const give = (to: Address, amount: string) =>
    write(
      operator(),
      { abi: tokenAbi, address: sandbox.contracts.token },
      "transfer",
      to,
      parseEther(amount),
    );

  return {
    get sandbox() {
      return sandbox;
    },
    operator,
    give,
    /** A wallet with tokens and no gas. */
    async payer(balance = "10") {
      const wallet = walletOn(sandbox.rpc);
      await give(wallet.account.address, balance);
      return wallet;
    },
    balance: (holder: Address, token = sandbox.contracts.token) => balanceOf(operator(), token, holder),
    /** Creates a paywall that costs one token, paid to a new address. */
    paywall(terms: object = {}) {
      const content = "file" in terms ? {} : { text: "Tide at 06:40 — 潮" };
      const slug = crypto.randomUUID();
      return sandbox.admin.request("POST /api/v1/paywalls", {
        body: {
          slug,
          title: "Tides — 潮",
          asset: sandbox.contracts.token,
          price: "1",
          payTo: randomAddress(),
          ...content,
          ...terms,
        },
      });
    },
  };
}

/** The first option in the version 2 terms that a URL asks for. */
export async function termsAt(url: string, init?: RequestInit) {
  return decode((await fetch(url, init)).headers.get("payment-required")).accepts[0];
}

/** Signs an x402 version 2 payment. `change` alters the authorization before it is signed. */
export async function signFor(wallet: TestWallet, accepted, change: object = {}) {
  const authorization = {
    from: wallet.account.address,
    to: accepted.payTo,
    value: accepted.amount,
    validAfter: "0",
    validBefore: String(Math.floor(Date.now() / 1000) + 3600),
    nonce: bytesToHex(crypto.getRandomValues(new Uint8Array(32))),
    ...change,
  };
  const signature = await wallet.signTypedData({
    domain: await readDomain(wallet, accepted.asset),
    types: authorizationTypes,
    primaryType: "TransferWithAuthorization",
    message: authorization,
  });
  return { x402Version: 2, accepted, payload: { authorization, signature } };
}

export const asV1 = ({ accepted: { scheme, network }, payload }) => ({
  x402Version: 1,
  scheme,
  network,
  payload,
});

/** Sends a payment in the header of its version. */
export async function pay(url: string, payment: { x402Version: number }, headers: object = {}) {
  const name = payment.x402Version === 1 ? "x-payment" : "payment-signature";
  const response = await fetch(url, { headers: { [name]: encode(payment), ...headers } });
  const receipt = response.headers.get("payment-response");
  return {
    status: response.status,
    headers: response.headers,
    text: await response.text(),
    receipt: receipt && decode(receipt),
  };
}
