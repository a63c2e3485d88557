import { encodeFunctionData, type Hex } from "viem";
import { NATIVE_CURRENCY } from "../../../lib/protocol/address.ts";
import { deployFixture, write } from "../../support/chain.ts";
import { anyone, type Entry, only, type Rules, UNROUTED } from "./rules.ts";
import { erc20Rules, voucherRules } from "./shared-rules.ts";
import { FOREVER, type Stage } from "./stage.ts";

const ROLE = { minter: 1n, manager: 2n, installer: 1n << 255n };

/** Gives the signer the minter's role, the holder the manager's and the installer its own. */
async function coreRules(stage: Stage, core: Parameters<typeof write>[1]): Promise<Rules> {
  const { who, wallets } = stage;
  await write(wallets.owner, core, "grantRoles", who.signer, ROLE.minter);
  await write(wallets.owner, core, "grantRoles", who.holder, ROLE.manager);
  await write(wallets.owner, core, "grantRoles", who.installer, ROLE.installer);
  await write(wallets.stranger, core, "requestOwnershipHandover");
  const emptyModule = async () =>
    (await deployFixture(wallets.owner, "AnyModule", [[false, [], [], [], []]])).address;
  const [installed, spare] = [await emptyModule(), await emptyModule()];
  await write(wallets.owner, core, "installModule", installed, "0x");

  const onlyOwner = only([who.owner], "Unauthorized");
  const onlyInstaller = only([who.owner, who.installer], "Unauthorized");
  const nobody = only([], "FallbackFunctionNotInstalled")();
  return {
    installModule: onlyInstaller(spare, "0x"),
    uninstallModule: onlyInstaller(installed, "0x"),
    evictModule: onlyInstaller(installed),
    lockModules: onlyOwner(),
    grantRoles: onlyOwner(who.stranger, ROLE.minter),
    revokeRoles: onlyOwner(who.signer, ROLE.minter),
    transferOwnership: onlyOwner(who.stranger),
    renounceOwnership: onlyOwner(),
    completeOwnershipHandover: onlyOwner(who.stranger),
    renounceRoles: anyone(ROLE.minter),
    requestOwnershipHandover: anyone(),
    cancelOwnershipHandover: anyone(),
    receive: nobody,
    // What the fallback routes is under each module's name.
    fallback: { ...nobody, data: "0x12345678" },
  };
}

export async function modularEntries(stage: Stage): Promise<Record<string, Entry>> {
  const { who, wallets, deploy } = stage;
  const counter = await deploy("counterCore", who.owner);
  const token = await deploy("modularToken", "Modular", "MOD", 0n, who.owner);
  const { address } = token;
  const routed: Record<string, Hex[]> = {};
  for (const name of ["saleModule", "transferLockModule", "voucherModule"]) {
    const module = await deploy(name);
    await write(wallets.owner, token, "installModule", module.address, "0x");
    const config = await wallets.owner.readContract({ ...module, functionName: "getModuleConfig" });
    routed[name] = [...config.callbackFunctions, ...config.fallbackFunctions].map(({ selector }) => selector);
  }
  const sale = [0n, NATIVE_CURRENCY, who.owner, 100n, 0n, 0n, 0n];
  await write(wallets.owner, stage.at("saleModule", address), "setSale", sale);
  await write(wallets.owner, stage.at("transferLockModule", address), "setTransferable", true);
  await write(wallets.owner, stage.at("voucherModule", address), "setSigner", who.signer, 10n, FOREVER);
  for (const account of [who.holder, who.stranger]) await write(wallets.owner, token, "mint", account, 100n);

  const onlyManager = only([who.owner, who.holder], "Unauthorized");
  const onlyTheCore = only([address], "CallbackFunctionUnauthorizedCall");
  const lock = encodeFunctionData({ ...token, functionName: "lockModules" });
  return {
    counterCore: {
      address: counter.address,
      rules: { ...(await coreRules(stage, counter)), increment: anyone() },
    },
    modularToken: {
      address,
      rules: {
        ...(await coreRules(stage, token)),
        ...(await erc20Rules(stage, token)),
        "mint/2": only([who.owner, who.signer, address], "Unauthorized")(who.stranger, 1n),
        "mint/3": anyone(who.stranger, 1n, "0x"),
        multicall: only([who.owner], "Unauthorized")([lock]),
      },
    },
    saleModule: {
      address,
      rules: {
        setSale: only([who.owner, who.signer], "Unauthorized")(sale),
        beforeMintERC20: onlyTheCore(who.stranger, 1n, "0x"),
      },
    },
    transferLockModule: {
      address,
      rules: {
        setTransferable: onlyManager(false),
        setTransferableFor: onlyManager(who.stranger, true),
        beforeTransferERC20: onlyTheCore(who.holder, who.stranger, 1n),
      },
    },
    voucherModule: {
      address,
      routed: routed.voucherModule,
      rules: {
        ...(await voucherRules(stage, address)),
        setPrimarySaleRecipient: stage.onlyOwner(who.stranger),
        onInstall: UNROUTED,
        onUninstall: UNROUTED,
        approve: UNROUTED,
        transfer: UNROUTED,
        transferFrom: UNROUTED,
        transferOwnership: UNROUTED,
        renounceOwnership: UNROUTED,
      },
    },
  };
}
