import { encodeFunctionData, getAbiItem, type Hex, parseSignature } from "viem";
import type { PrivateKeyAccount } from "viem/accounts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { countedIds } from "../lib/protocol/vouchers/counted-ids.ts";
import type { Figure } from "./figure.ts";
import {
  type Action,
  balanceOf,
  type GasContext,
  gasFigure,
  measureAlone,
  measureBatched,
  newAccount,
  QUANTITY,
  randomId,
} from "./gas-context.ts";

/** Receipts of isol 0.0.5 and OpenZeppelin 5.7 in the same scenarios, with their best compiler settings. */
const PEER = {
  transfer: { name: "isol", gas: 89_102 },
  burn: { name: "isol", gas: 70_922 },
  batched: { name: "isol through a batcher", gas: 67_462 },
  eip3009: { name: "OpenZeppelin ERC3009", gas: 82_097 },
};

/** isol's types are its functions' arguments, less the signature. */
const types = {
  TransferWithAuthorize: getAbiItem({ abi: tokenAbi, name: "transferWithAuthorize" }).inputs.slice(0, -1),
  BurnWithAuthorize: getAbiItem({ abi: tokenAbi, name: "burnWithAuthorize" }).inputs.slice(0, -1),
  TransferWithAuthorization: [
    { name: "from", type: "address" },
    { name: "to", type: "address" },
    { name: "value", type: "uint256" },
    { name: "validAfter", type: "uint256" },
    { name: "validBefore", type: "uint256" },
    { name: "nonce", type: "bytes32" },
  ],
};

/** Signs `values`, which are in the order of the type's fields. */
function sign(
  { domain }: GasContext,
  holder: PrivateKeyAccount,
  primaryType: keyof typeof types,
  values: readonly unknown[],
): Promise<Hex> {
  const fields: { name: string; type: string }[] = types[primaryType];
  const message = Object.fromEntries(fields.map(({ name }, index) => [name, values[index]]));
  return holder.signTypedData({ domain, types: { [primaryType]: fields }, primaryType, message });
}

function transferTerms({ now }: GasContext, holder: PrivateKeyAccount, nonce: Hex) {
  return [holder.address, newAccount().address, QUANTITY, now - 600n, now + 3_600n, nonce] as const;
}

async function signTransfer(context: GasContext, holder: PrivateKeyAccount, nonce: Hex): Promise<Action> {
  const terms = transferTerms(context, holder, nonce);
  const args = [...terms, await sign(context, holder, "TransferWithAuthorize", terms)] as const;
  const call = encodeFunctionData({ abi: tokenAbi, functionName: "transferWithAuthorize", args });
  return { call, account: terms[1], balance: QUANTITY };
}

async function signEip3009(context: GasContext, nonce: Hex): Promise<Action> {
  const terms = transferTerms(context, context.owner, nonce);
  const { r, s, yParity } = parseSignature(
    await sign(context, context.owner, "TransferWithAuthorization", terms),
  );
  const args = [...terms, 27 + yParity, r, s] as const;
  const call = encodeFunctionData({ abi: tokenAbi, functionName: "transferWithAuthorization", args });
  return { call, account: terms[1], balance: QUANTITY };
}

async function signBurn(context: GasContext, nonce: Hex): Promise<Action> {
  const { owner, now } = context;
  const terms = [owner.address, QUANTITY, now - 600n, now + 3_600n, nonce] as const;
  const args = [...terms, await sign(context, owner, "BurnWithAuthorize", terms)] as const;
  const call = encodeFunctionData({ abi: tokenAbi, functionName: "burnWithAuthorize", args });
  return { call, account: owner.address, balance: (await balanceOf(context, owner.address)) - QUANTITY };
}

/** Each transfer in the batch comes from a different holder. */
async function measureBatchOf(context: GasContext, count: number): Promise<number> {
  const holders = Array.from({ length: count }, newAccount);
  const mints = holders.map(({ address }) =>
    encodeFunctionData({ abi: tokenAbi, functionName: "mint", args: [address, 2n * QUANTITY] }),
  );
  const data = encodeFunctionData({ abi: tokenAbi, functionName: "multicall", args: [mints] });
  await context.mined(
    await context.client.sendTransaction({ account: context.owner, chain: null, to: context.token, data }),
  );
  return measureBatched(
    context,
    await Promise.all(holders.map((holder) => signTransfer(context, holder, randomId()))),
  );
}

/** A holder who keeps a balance moves 100 tokens to a fresh recipient, or burns them, and a third party submits. */
export async function measureTransfers(context: GasContext): Promise<Figure[]> {
  const counted = countedIds();
  const transfer = (nextId: () => Hex): Promise<number> =>
    measureAlone(context, () => signTransfer(context, context.owner, nextId()));
  const eip3009 = (nextId: () => Hex): Promise<number> =>
    measureAlone(context, () => signEip3009(context, nextId()));
  const burn = (nextId: () => Hex): Promise<number> =>
    measureAlone(context, () => signBurn(context, nextId()));
  return [
    gasFigure("Signed transfer, random nonce", await transfer(randomId), PEER.transfer, "at most 88,000"),
    gasFigure("Signed transfer, counted nonce", await transfer(counted), PEER.transfer, "at most 71,000"),
    gasFigure(
      "Signed transfer through the batcher, each of 50",
      await measureBatchOf(context, 50),
      PEER.batched,
    ),
    gasFigure("Signed burn, random nonce", await burn(randomId), PEER.burn),
    gasFigure("Signed burn, counted nonce", await burn(counted), PEER.burn),
    gasFigure("EIP-3009 transfer, random nonce", await eip3009(randomId), PEER.eip3009, ""),
    gasFigure("EIP-3009 transfer, counted nonce", await eip3009(counted), PEER.eip3009),
  ];
}
