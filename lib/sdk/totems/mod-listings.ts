import { type ContractFunctionArgs, parseEther } from "viem";
import type { marketAbi } from "../../protocol/generated/market.abi.ts";

type Publication = ContractFunctionArgs<typeof marketAbi, "payable", "publish">;
type Action = Publication[4][number];
type Field = Action["inputFields"][number];

type BuiltInListing = { hooks: number[]; price: bigint; details: Publication[3]; actions: Action[] };
export type ModName = "proxyMod" | "freezerMod" | "miningMod" | "walletCapMod" | "voucherMod" | "wrapperMod";

const HOOK = { mint: 1, burn: 2, transfer: 3 };
const MODE = { dynamic: 0, totem: 2 };

/** A white line drawing on a coloured square. */
function icon(colour: string, path: string): string {
  const drawing = `<path d="${path}" fill="none" stroke="#fff" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M0 0h32v32H0z" fill="${colour}"/>${drawing}</svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

function details(
  texts: { name: string; summary: string; image: string; isMinter?: boolean; needsUnlimited?: boolean },
  ...paragraphs: string[]
): BuiltInListing["details"] {
  const defaults = { website: "", websiteTickerPath: "", isMinter: false, needsUnlimited: false };
  return { ...defaults, ...texts, markdown: paragraphs.join("\n\n") };
}

/** `setup(ticker, value)`, where the creator supplies the value. */
function setup(
  type: string,
  field: Pick<Field, "name" | "description" | "isTotems">,
  reason: string,
): Action {
  const blank = { value: "", description: "", min: 0n, max: 0n, isTotems: false };
  return {
    signature: `setup(string ticker, ${type} ${field.name})`,
    inputFields: [
      { ...blank, name: "ticker", mode: MODE.totem },
      { ...blank, ...field, mode: MODE.dynamic },
    ],
    cost: 0n,
    reason,
  };
}

/** How the market presents the mods that ship with the hub. */
export const modListings: Record<ModName, BuiltInListing> = {
  freezerMod: {
    hooks: [HOOK.transfer],
    price: 0n,
    details: details(
      {
        name: "Freezer",
        summary: "Lets the creator stop every transfer, and resume them later.",
        image: icon("#0284c7", "M16 8v16M9 12l14 8M23 12L9 20M13.5 9l2.5 2 2.5-2M13.5 23l2.5-2 2.5 2"),
      },
      "Freeze a totem before its launch or during an incident, and unfreeze it when you are ready. It starts unfrozen.",
      "## What holders should know",
      "- While it is frozen, nobody can send or mint it, in pools or anywhere else.\n- Burning still works.\n- The creator can freeze it at any time, for any length of time.",
    ),
    actions: [],
  },
  miningMod: {
    hooks: [HOOK.mint],
    price: 0n,
    details: details(
      {
        name: "Mining",
        summary: "Gives anyone a fixed amount for each mint, for the price of the gas.",
        image: icon("#b45309", "M12 10h8l4 5-8 9-8-9zM8 15h16M14 15l2 9 2-9"),
        isMinter: true,
        needsUnlimited: true,
      },
      "Each mint pays out the amount that the creator sets. Give the mod a stock, and mining ends when it is gone. Make it unlimited, and it never ends.",
      "## What holders should know",
      "- Anyone can mine, as often as they like.\n- The creator can change the amount at any time.",
    ),
    actions: [
      setup(
        "uint256",
        { name: "totemsPerMine", description: "How many totems each mine gives.", isTotems: true },
        "Nobody can mine until the amount is set.",
      ),
    ],
  },
  walletCapMod: {
    hooks: [HOOK.transfer],
    price: parseEther("0.0005"),
    details: details(
      {
        name: "Wallet cap",
        summary: "Limits how much of a totem one wallet can hold.",
        image: icon("#be185d", "M9 9h14M11 23v-5M16 23V13M21 23v-8"),
      },
      "Refuses any transfer or mint that would leave its recipient above the cap. The creator and the totem's minters have no cap. Exempt a pool before you add liquidity to it.",
      "## What holders should know",
      "- A wallet above the cap can still send and burn.\n- The creator can change the cap and the exemptions at any time.\n- One person can use many wallets.",
    ),
    actions: [
      setup(
        "uint256",
        { name: "cap", description: "The most that one wallet may hold.", isTotems: true },
        "Wallets have no limit until the cap is set.",
      ),
    ],
  },
  voucherMod: {
    hooks: [HOOK.mint],
    price: 0n,
    details: details(
      {
        name: "Voucher minter",
        summary: "Mints for signed vouchers, so that campaigns and airdrops can issue a totem.",
        image: icon("#4f46e5", "M8 11h16v3a2 2 0 000 4v3H8v-3a2 2 0 000-4zM19 14v4"),
        isMinter: true,
        needsUnlimited: true,
      },
      "Vouchers are redeemed at the totem's ERC-20 relay, so create the relay first. Give the mod a stock to limit what vouchers can ever issue, or make it unlimited.",
      "## What holders should know",
      "- The creator signs vouchers, and can give other keys a budget and an expiry.\n- A voucher's price goes to the recipient that it names, or else to the creator.",
    ),
    actions: [],
  },
  wrapperMod: {
    hooks: [HOOK.burn],
    price: 0n,
    details: details(
      {
        name: "Wrapper",
        summary: "Turns any ERC-20 into a totem, one for one, and back again.",
        image: icon("#047857", "M16 8l7 4v8l-7 4-7-4v-8zM9 12l7 4 7-4M16 16v8"),
        isMinter: true,
        needsUnlimited: true,
      },
      "Minting deposits the token, and burning withdraws it. The wrapper must be the totem's only allocation, as an unlimited minter, so that every totem is backed by a deposit.",
      "## What holders should know",
      "- The token is chosen once, and the creator cannot take the deposits.\n- If the token charges a transfer fee, you get what arrives.\n- Another burn mod, or the proxy, could block withdrawals.\n- Do not wrap a rebasing token.",
    ),
    actions: [
      setup(
        "address",
        { name: "token", description: "The ERC-20 to wrap. It cannot be changed later.", isTotems: false },
        "Nothing can be wrapped until the token is named.",
      ),
    ],
  },
  proxyMod: {
    hooks: [HOOK.transfer, HOOK.mint, HOOK.burn],
    price: 0n,
    details: details(
      {
        name: "Proxy",
        summary: "Lets the creator add and remove mods after the totem is created.",
        image: icon("#475569", "M9 9h5v5H9zM9 18h5v5H9zM18 18h5v5h-5zM20.5 9v5M18 11.5h5"),
        isMinter: true,
      },
      "A totem's mods are fixed at creation, unless this is one of them. It runs the transfer, mint and burn mods that the creator adds later. Give it a stock if you want to add minters too.",
      "## What holders should know",
      "- The creator can change the totem's rules at any time, and so can block transfers.\n- It cannot raise the supply or move a holder's totems.",
    ),
    actions: [],
  },
};
