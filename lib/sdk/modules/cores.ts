import {
  type Abi,
  type Address,
  type Client,
  type ContractFunctionReturnType,
  getAbiItem,
  getAddress,
  type Hex,
  type TransactionReceipt,
  toFunctionSelector,
} from "viem";
import { getCode, readContract } from "viem/actions";
import { functionsOf } from "../../protocol/abi/read-abi.ts";
import { shortAddress } from "../../protocol/address.ts";
import { create2 } from "../../protocol/chain/create2.ts";
import { AppError } from "../../protocol/errors.ts";
import { counterCoreAbi as abi } from "../../protocol/generated/counter-core.abi.ts";
import { saleModuleAbi } from "../../protocol/generated/sale-module.abi.ts";
import { transferLockModuleAbi } from "../../protocol/generated/transfer-lock-module.abi.ts";
import type { Requester } from "../requester.ts";
import type { Amount } from "../to-decimal.ts";
import { bindContract, type ContractOptions } from "../transactions/bound-contract.ts";
import { type Call, contractCall, readerOf } from "../transactions/send-call.ts";
import { throwIfOutage } from "../transactions/throw-if-outage.ts";
import { listedAt, moduleCatalogue } from "./module-catalogue.ts";
import { buyCalls, readSale, type SaleTerms, saleTermsCall } from "./sale-calls.ts";

export type InstalledModule = ContractFunctionReturnType<typeof abi, "view", "getInstalledModules">[number];

/** A module, given by its name in the catalogue or by its address. */
export type ModuleChoice = keyof typeof moduleCatalogue | Address;

export type CoreClient = {
  modules(): Promise<readonly InstalledModule[]>;
  /** Why the module cannot be installed, a sentence for each reason. */
  conflicts(module: ModuleChoice): Promise<string[]>;
  /** @example await core.install("transferLock"); */
  install(module: ModuleChoice, data?: Hex): Promise<TransactionReceipt>;
  uninstall(module: ModuleChoice, data?: Hex): Promise<TransactionReceipt>;
  /** Locks the set of installed modules permanently. */
  lock(): Promise<TransactionReceipt>;
  /** Opens or locks transfers, for everyone or for one account. It needs the transfer lock module. */
  setTransferable(enabled: boolean, account?: Address): Promise<TransactionReceipt>;
  /** Replaces the sale's terms. It needs the public sale module. */
  setSale(terms: SaleTerms): Promise<TransactionReceipt>;
  /** Buys whole tokens at the sale's present price, approving it first if it is in an ERC-20. */
  buy(quantity: Amount): Promise<TransactionReceipt>;
};

const CALLBACKS = [
  "beforeIncrement(uint256)",
  "beforeMintERC20(address,uint256,bytes)",
  "beforeMintWithSignatureERC20(address,uint256,bytes,address)",
  "beforeEachMintERC20(address,uint256)",
  "beforeTransferERC20(address,address,uint256)",
  "beforeBurnERC20(address,uint256,bytes)",
];

/** A function's name if any ABI here knows it, and else the selector itself. */
export function nameOfSelector(selector: Hex, known: Abi = []): string {
  const all = functionsOf([
    ...known,
    ...abi,
    ...Object.values(moduleCatalogue).flatMap((module) => module.abi),
  ]);
  const callback = CALLBACKS.find((signature) => toFunctionSelector(signature) === selector)?.split("(")[0];
  return callback ?? all.find((item) => toFunctionSelector(item) === selector)?.name ?? selector;
}

export async function findConflicts(
  reader: Client,
  core: Address,
  module: Address,
  known?: Abi,
): Promise<string[]> {
  const configCall = {
    abi: [getAbiItem({ abi: saleModuleAbi, name: "getModuleConfig" })],
    functionName: "getModuleConfig",
  } as const;
  const code = listedAt(module)?.code;
  const config = await readContract(
    reader,
    code ? { ...configCall, code } : { ...configCall, address: module },
  ).catch((cause: unknown) => {
    throwIfOutage(cause);
    throw new AppError(
      "unsupported_contract",
      `${shortAddress(module)} is not a module: it does not answer getModuleConfig.`,
      undefined,
      { cause },
    );
  });
  const conflicts = await readContract(reader, {
    address: core,
    abi,
    functionName: "conflictsOf",
    args: [config],
  });
  if (conflicts.some((conflict) => conflict.module === module)) return ["It is installed already."];
  const selectors = [...config.callbackFunctions, ...config.fallbackFunctions].map(
    ({ selector }) => selector,
  );
  const repeated = selectors.find((selector, index) => selectors.indexOf(selector) !== index);
  if (repeated) return [`It lists ${nameOfSelector(repeated, known)} twice.`];
  return conflicts.map(({ clash, id, module: holder }) => {
    const name = nameOfSelector(id, known);
    const sentences = [
      `It needs the interface ${id}, which this core lacks.`,
      `This core has no callback ${name}.`,
      `The core itself has ${name}.`,
      `${listedAt(holder)?.name ?? shortAddress(holder)} already has ${name}.`,
    ];
    return sentences[clash - 1] ?? "";
  });
}

export async function installCalls(
  reader: Client,
  core: Address,
  module: Address,
  data: Hex = "0x",
): Promise<Call[]> {
  const install = contractCall({ to: core }, { abi, functionName: "installModule", args: [module, data] });
  const listed = listedAt(module);
  if (!listed || (await getCode(reader, { address: module }))) return [install];
  return [{ ...create2(listed.code).call, abi: [], label: "Deploy the module" }, install];
}

export const uninstallCall = (core: Address, module: Address, data: Hex = "0x"): Call =>
  contractCall({ to: core }, { abi, functionName: "uninstallModule", args: [module, data] });

export const lockCall = (core: Address): Call =>
  contractCall({ to: core }, { abi, functionName: "lockModules" });

function transferableCall(to: Address, enabled: boolean, account?: Address): Call {
  const abi = transferLockModuleAbi;
  return account
    ? contractCall({ to }, { abi, functionName: "setTransferableFor", args: [account, enabled] })
    : contractCall({ to }, { abi, functionName: "setTransferable", args: [enabled] });
}

export function coreClient(request: Requester, address: Address, options: ContractOptions): CoreClient {
  const contract = bindContract(request, address, options);
  const reader = async (): Promise<Client> => readerOf(await contract.connect());
  const addressOf = (module: ModuleChoice): Address =>
    module in moduleCatalogue
      ? moduleCatalogue[module as keyof typeof moduleCatalogue].address
      : getAddress(module);
  return {
    modules: async () => readContract(await reader(), { address, abi, functionName: "getInstalledModules" }),
    conflicts: async (module) => findConflicts(await reader(), address, addressOf(module)),
    install: (module, data) =>
      contract.sendOne((wallet) => installCalls(readerOf(wallet), address, addressOf(module), data)),
    uninstall: (module, data) => contract.sendOne(() => [uninstallCall(address, addressOf(module), data)]),
    lock: () => contract.sendOne(() => [lockCall(address)]),
    setTransferable: (enabled, account) =>
      contract.sendOne(() => [transferableCall(address, enabled, account)]),
    setSale: (terms) =>
      contract.sendOne(async (wallet) => [await saleTermsCall(readerOf(wallet), address, terms)]),
    buy: (quantity) =>
      contract.sendOne(async (wallet) =>
        buyCalls(
          readerOf(wallet),
          await readSale(readerOf(wallet), address),
          wallet.account.address,
          quantity,
        ),
      ),
  };
}
