import { encodeFunctionData, getAbiItem, type Hex, parseSignature } from "viem";
import type { PrivateKeyAccount } from "viem/accounts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { countedIds } from "../lib/protocol/vouchers/counted-ids.ts";
import type { Figure } from "./figure.ts";
import {
  type Action,
  balanceOf,
  figure,
  measureAlone,
  measureBatched,
  newAccount,
  QUANTITY,
  randomId,
  type Scene,
} from "./gas-scene.ts";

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
  { domain }: Scene,
  holder: PrivateKeyAccount,
  primaryType: keyof typeof types,
  values: readonly unknown[],
): Promise<Hex> {
  const fields: { name: string; type: string }[] = types[primaryType];
  const message = Object.fromEntries(fields.map(({ name }, index) => [name, values[index]]));
  return holder.signTypedData({ domain, types: { [primaryType]: fields }, primaryType, message });
}

function transferTerms({ now }: Scene, holder: PrivateKeyAccount, nonce: Hex) {
  return [holder.address, newAccount().address, QUANTITY, now - 600n, now + 3_600n, nonce] as const;
}

async function signTransfer(scene: Scene, holder: PrivateKeyAccount, nonce: Hex): Promise<Action> {
  const terms = transferTerms(scene, holder, nonce);
  const args = [...terms, await sign(scene, holder, "TransferWithAuthorize", terms)] as const;
  const call = encodeFunctionData({ abi: tokenAbi, functionName: "transferWithAuthorize", args });
  return { call, account: terms[1], balance: QUANTITY };
}

async function signEip3009(scene: Scene, nonce: Hex): Promise<Action> {
  const terms = transferTerms(scene, scene.owner, nonce);
  const { r, s, yParity } = parseSignature(
    await sign(scene, scene.owner, "TransferWithAuthorization", terms),
  );
  const args = [...terms, 27 + yParity, r, s] as const;
  const call = encodeFunctionData({ abi: tokenAbi, functionName: "transferWithAuthorization", args });
  return { call, account: terms[1], balance: QUANTITY };
}

async function signBurn(scene: Scene, nonce: Hex): Promise<Action> {
  const { owner, now } = scene;
  const terms = [owner.address, QUANTITY, now - 600n, now + 3_600n, nonce] as const;
  const args = [...terms, await sign(scene, owner, "BurnWithAuthorize", terms)] as const;
  const call = encodeFunctionData({ abi: tokenAbi, functionName: "burnWithAuthorize", args });
  return { call, account: owner.address, balance: (await balanceOf(scene, owner.address)) - QUANTITY };
}

/** Each transfer comes from a holder of its own. */
async function measureBatchOf(scene: Scene, count: number): Promise<number> {
  const holders = Array.from({ length: count }, newAccount);
  const mints = holders.map(({ address }) =>
    encodeFunctionData({ abi: tokenAbi, functionName: "mint", args: [address, 2n * QUANTITY] }),
  );
  const data = encodeFunctionData({ abi: tokenAbi, functionName: "multicall", args: [mints] });
  await scene.mined(
    await scene.client.sendTransaction({ account: scene.owner, chain: null, to: scene.token, data }),
  );
  return measureBatched(
    scene,
    await Promise.all(holders.map((holder) => signTransfer(scene, holder, randomId()))),
  );
}

/** A holder who keeps a balance moves 100 tokens to a fresh recipient, or burns them, and a third party submits. */
export async function measureTransfers(scene: Scene): Promise<Figure[]> {
  const counted = countedIds();
  const transfer = (nextId: () => Hex): Promise<number> =>
    measureAlone(scene, () => signTransfer(scene, scene.owner, nextId()));
  const eip3009 = (nextId: () => Hex): Promise<number> =>
    measureAlone(scene, () => signEip3009(scene, nextId()));
  const burn = (nextId: () => Hex): Promise<number> => measureAlone(scene, () => signBurn(scene, nextId()));
  return [
    figure("Signed transfer, random nonce", await transfer(randomId), PEER.transfer, "at most 88,000"),
    figure("Signed transfer, counted nonce", await transfer(counted), PEER.transfer, "at most 71,000"),
    figure("Signed transfer through the batcher, each of 50", await measureBatchOf(scene, 50), PEER.batched),
    figure("Signed burn, random nonce", await burn(randomId), PEER.burn),
    figure("Signed burn, counted nonce", await burn(counted), PEER.burn),
    figure("EIP-3009 transfer, random nonce", await eip3009(randomId), PEER.eip3009, ""),
    figure("EIP-3009 transfer, counted nonce", await eip3009(counted), PEER.eip3009),
  ];
}
