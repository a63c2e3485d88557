import type { Page } from "playwright-core";
import type { Hex } from "viem";
import type { TestWallet } from "../support/chain.ts";

/** Runs in the page: announces a wallet by EIP-6963, whose requests go to the test. */
const ANNOUNCE = `{
  const listeners = {};
  const provider = {
    on: (event, listener) => (listeners[event] ??= new Set()).add(listener),
    removeListener: (event, listener) => listeners[event]?.delete(listener),
    async request(call) {
      const { result, error } = await askExtension(call);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },
  };
  window.tellPage = (event, value) => listeners[event]?.forEach((listener) => listener(value));
  const info = { uuid: "1", name: "Test Extension", rdns: "test.extension", icon: "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>" };
  const announce = () => dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } }));
  addEventListener("eip6963:requestProvider", announce);
  announce();
}`;

type Request = { method: string; params?: unknown[] };

/** Gives a page a wallet named "Test Extension", whose every request `answer` answers. */
export async function announceWallet(page: Page, answer: (request: Request) => Promise<unknown>) {
  await page.exposeFunction("askExtension", async (request: Request) => {
    try {
      return { result: await answer(request) };
    } catch ({ code, message }) {
      return { error: { code, message } };
    }
  });
  await page.addInitScript(ANNOUNCE);
  await page.reload({ waitUntil: "networkidle" });
}

/** Gives a page an installed wallet, which starts on Ethereum mainnet as a real one does. */
export async function installExtension(page: Page, wallet: TestWallet) {
  const extension = {
    wallet,
    chainId: "0x1",
    connected: false,
    /** How many more transactions it will send. */
    declinesAfter: Number.POSITIVE_INFINITY,
    tell: (event: string, value: unknown) =>
      page.evaluate(`tellPage(${JSON.stringify(event)}, ${JSON.stringify(value)})`),
  };

  async function answer(method: string, first: Hex & { chainId: Hex; to: Hex; data: Hex; value?: Hex }) {
    if (method === "eth_requestAccounts") extension.connected = true;
    if (method.endsWith("ccounts")) return extension.connected ? [extension.wallet.account.address] : [];
    if (method === "eth_chainId") return extension.chainId;
    if (method === "personal_sign") return extension.wallet.signMessage({ message: { raw: first } });
    if (method === "eth_sendTransaction") {
      return extension.wallet.sendTransaction({
        to: first.to,
        data: first.data,
        value: BigInt(first.value ?? 0),
        chain: null,
      });
    }
    if (method === "wallet_switchEthereumChain") {
      extension.chainId = first.chainId;
      await extension.tell("chainChanged", first.chainId);
    }
    return null;
  }

  await announceWallet(page, ({ method, params = [] }) => {
    if (method === "eth_sendTransaction" && extension.declinesAfter-- <= 0)
      throw Object.assign(new Error("User rejected the request."), { code: 4001 });
    return answer(method, params[0] as never);
  });
  return extension;
}
