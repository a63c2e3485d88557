import type { Abi, Address, Hex } from "viem";
import { create2 } from "../../protocol/chain/create2.ts";
import { saleModuleAbi } from "../../protocol/generated/sale-module.abi.ts";
import { saleModuleBytecode } from "../../protocol/generated/sale-module.bytecode.ts";
import { transferLockModuleAbi } from "../../protocol/generated/transfer-lock-module.abi.ts";
import { transferLockModuleBytecode } from "../../protocol/generated/transfer-lock-module.bytecode.ts";
import { voucherModuleAbi } from "../../protocol/generated/voucher-module.abi.ts";
import { voucherModuleBytecode } from "../../protocol/generated/voucher-module.bytecode.ts";

/** A module of ours. It has one address on every chain, and is deployed by whoever first installs it. */
type ListedModule = { name: string; summary: string; address: Address; abi: Abi; code: Hex };

const listed = (name: string, summary: string, abi: Abi, code: Hex): ListedModule => ({
  name,
  summary,
  abi,
  code,
  address: create2(code).address,
});

export const moduleCatalogue: Record<"vouchers" | "sale" | "transferLock", ListedModule> = {
  vouchers: listed(
    "Voucher minting",
    "Mints for signed vouchers, so that campaigns and airdrops work on the token.",
    voucherModuleAbi,
    voucherModuleBytecode,
  ),
  sale: listed(
    "Public sale",
    "Sells new tokens to anyone, at a price that you set.",
    saleModuleAbi,
    saleModuleBytecode,
  ),
  transferLock: listed(
    "Transfer lock",
    "Stops transfers at once, except for the wallets that you name.",
    transferLockModuleAbi,
    transferLockModuleBytecode,
  ),
};

export const listedAt = (address: Address): ListedModule | undefined =>
  Object.values(moduleCatalogue).find((module) => module.address === address);
