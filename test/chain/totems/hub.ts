import { type Address, type Hex, keccak256, parseEther, toHex, zeroAddress } from "viem";
import { afterAll, beforeAll } from "vitest";
import { marketAbi } from "../../../lib/protocol/generated/market.abi.ts";
import { totemRelayAbi } from "../../../lib/protocol/generated/totem-relay.abi.ts";
import { totemsAbi } from "../../../lib/protocol/generated/totems.abi.ts";
import { type Anvil, startAnvil } from "../../../lib/sandbox/chain/anvil.ts";
import { planTotems, type TotemsAddresses } from "../../../lib/sdk/totems/deploy-totems.ts";
import { modListings } from "../../../lib/sdk/totems/mod-listings.ts";
import { contractCall, sendCall } from "../../../lib/sdk/transactions/send-call.ts";
import { fundedWallet, type TestWallet, write } from "../../support/chain.ts";

export type Hub = { rpc: string; wallet: TestWallet; addresses: TotemsAddresses };

/** A chain for one test file, with everything deployed by `wallet`. */
export function hubForThisFile(): Hub {
  const hub = {} as Hub;
  let anvil: Anvil;
  beforeAll(async () => {
    anvil = await startAnvil({ port: 0 });
    const wallet = await fundedWallet(anvil.rpc);
    const { addresses, calls } = await planTotems(wallet, wallet.account.address);
    for (const call of calls) await sendCall(wallet, call);
    Object.assign(hub, { rpc: anvil.rpc, wallet, addresses });
  });
  afterAll(() => anvil.stop());
  return hub;
}

export async function deploy({ wallet }: Hub, abi: readonly unknown[], bytecode: Hex, args: unknown[]) {
  const hash = await wallet.deployContract({ abi, bytecode, args, chain: null });
  return { abi, address: (await wallet.waitForTransactionReceipt({ hash })).contractAddress as Address };
}

export function publishTransferMod({ wallet, addresses }: Hub, mod: Address) {
  const { hooks, details } = modListings.freezerMod;
  const args = [mod, hooks, 0n, details, [], zeroAddress] as const;
  const target = { to: addresses.market, value: parseEther("1") };
  return sendCall(wallet, contractCall(target, { abi: marketAbi, functionName: "publish", args }));
}

/** A million totems of 6 decimals, all held by the wallet. */
export function createTotem(
  { wallet, addresses }: Hub,
  ticker: string,
  transfer: Address[],
  image = "a.png",
) {
  const details = { seed: keccak256(toHex(ticker)), decimals: 6, ticker, name: `${ticker} Totem` };
  const args = [
    { ...details, description: "", image, website: "" },
    [{ recipient: wallet.account.address, isMinter: false, amount: 10n ** 12n, label: "" }],
    { transfer, mint: [], burn: [], created: [], transferOwnership: [] },
    zeroAddress,
  ] as const;
  const target = { to: addresses.totems, value: parseEther("1") };
  return sendCall(wallet, contractCall(target, { abi: totemsAbi, functionName: "create", args }));
}

export async function createRelay({ wallet, addresses }: Hub, ticker: string) {
  const totems = { abi: totemsAbi, address: addresses.totems };
  await write(wallet, totems, "createRelay", ticker, addresses.totemRelayFactory, "ERC20");
  const address = await wallet.readContract({ ...totems, functionName: "relayOf", args: [ticker] });
  return { abi: totemRelayAbi, address };
}
