import { encodeFunctionData, type Hex, parseEther, zeroAddress } from "viem";
import type { PrivateKeyAccount } from "viem/accounts";
import { NATIVE_CURRENCY } from "../lib/protocol/address.ts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { countedIds } from "../lib/protocol/vouchers/counted-ids.ts";
import { mintRequestFields } from "../lib/protocol/vouchers/mint-request.ts";
import type { Figure } from "./figure.ts";
import {
  type Action,
  assertEqual,
  type GasContext,
  gasFigure,
  measureAlone,
  measureBatched,
  newAccount,
  QUANTITY,
  randomId,
  submit,
} from "./gas-context.ts";

const PRICE = parseEther("0.01");

/** Receipts of thirdweb's ERC20SignatureMint 3.15.0 in the same scenarios, with its best compiler settings. */
const THIRDWEB = "thirdweb ERC20SignatureMint";
const PEER = {
  free: { name: THIRDWEB, gas: 91_026 },
  paid: { name: THIRDWEB, gas: 100_652 },
  batched: { name: THIRDWEB, gas: 63_974 },
};

type Terms = { signer: PrivateKeyAccount; nextId: () => Hex; price: bigint };

async function signVoucher({ domain, now }: GasContext, terms: Terms): Promise<Action> {
  const message = {
    to: newAccount().address,
    primarySaleRecipient: zeroAddress,
    quantity: QUANTITY,
    price: terms.price,
    currency: NATIVE_CURRENCY,
    validityStartTimestamp: now - 600n,
    validityEndTimestamp: now + 3_600n,
    uid: terms.nextId(),
  };
  const types = { MintRequest: mintRequestFields };
  const signature = await terms.signer.signTypedData({ domain, types, primaryType: "MintRequest", message });
  const call = encodeFunctionData({
    abi: tokenAbi,
    functionName: "mintWithSignature",
    args: [message, signature],
  });
  return { call, account: message.to, balance: QUANTITY };
}

function signVouchers(context: GasContext, terms: Terms, count: number): Promise<Action[]> {
  return Promise.all(Array.from({ length: count }, () => signVoucher(context, terms)));
}

async function measureOne(context: GasContext, terms: Terms): Promise<number> {
  let due = await context.client.getBalance(context.owner);
  const next = (): Promise<Action> => {
    due += terms.price;
    return signVoucher(context, terms);
  };
  const gas = await measureAlone(context, next, terms.price);
  assertEqual("the seller's balance", await context.client.getBalance(context.owner), due);
  return gas;
}

async function measureMulticall(context: GasContext, terms: Terms, count: number): Promise<number> {
  const vouchers = await signVouchers(context, terms, count);
  const calls = vouchers.map(({ call }) => call);
  const data = encodeFunctionData({ abi: tokenAbi, functionName: "multicall", args: [calls] });
  return submit(context, vouchers, { to: context.token, data });
}

/** Mints 100 tokens to a fresh recipient in each scenario. */
export async function measureMints(context: GasContext): Promise<Figure[]> {
  const byServer: Terms = { signer: context.server, nextId: countedIds(), price: 0n };
  const byOwner: Terms = { signer: context.owner, nextId: randomId, price: 0n };
  const paid: Terms = { ...byServer, price: PRICE };
  const batched = async (count: number): Promise<Figure> => {
    const gas = await measureBatched(context, await signVouchers(context, byServer, count));
    return gasFigure(`Free mint through the batcher, each of ${count}`, gas, PEER.batched, "at most 42,000");
  };
  return [
    gasFigure(
      "Free mint with a server voucher",
      await measureOne(context, byServer),
      PEER.free,
      "at most 74,000",
    ),
    gasFigure(
      "Owner-signed mint with a random id",
      await measureOne(context, byOwner),
      PEER.free,
      "at most 89,000",
    ),
    gasFigure("Paid mint with a server voucher", await measureOne(context, paid), PEER.paid),
    gasFigure(
      "Free mint in a multicall of 50, each",
      await measureMulticall(context, byServer, 50),
      PEER.batched,
    ),
    await batched(50),
    await batched(100),
  ];
}
