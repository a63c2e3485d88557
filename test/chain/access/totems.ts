import { type Address, encodeFunctionData, keccak256, parseEther, toHex, zeroAddress, zeroHash } from "viem";
import { batcherBytecode } from "../../../lib/protocol/generated/batcher.bytecode.ts";
import { planTotems } from "../../../lib/sdk/totems/deploy-totems.ts";
import { modListings } from "../../../lib/sdk/totems/mod-listings.ts";
import { sendCall } from "../../../lib/sdk/transactions/send-call.ts";
import { randomAddress, write } from "../../support/chain.ts";
import { anyone, type Entry, notEven, only } from "./rules.ts";
import { erc20Rules, voucherRules } from "./shared-rules.ts";
import { FOREVER, type Stage } from "./stage.ts";

const HOOK = { mint: 1, transfer: 3 };
const NO_MODS = { transfer: [], mint: [], burn: [], created: [], transferOwnership: [] };
const value = parseEther("0.1");

const draft = (ticker: string, allocations: unknown[][], mods = {}) => [
  [keccak256(toHex(ticker)), 18, ticker, `${ticker} Totem`, "", "a.png", ""],
  allocations.map((allocation) => [...allocation, ""]),
  { ...NO_MODS, ...mods },
  zeroAddress,
];

/**
 * GOLD has a relay and every mod but the wrapper, and IRON has none. WRAP wraps a token. RAW has the wrapper and TIN
 * the mining mod, and neither is set up.
 */
async function createTotems(stage: Stage) {
  const { who, wallets, usd, at } = stage;
  const { owner, holder } = wallets;
  const { addresses, calls } = await planTotems(owner, who.owner);
  for (const call of calls) await sendCall(owner, call);
  const { proxyMod, freezerMod, miningMod, walletCapMod, voucherMod, wrapperMod } = addresses;
  const hub = at("totems", addresses.totems);
  const holdings = [who.holder, who.stranger].map((account) => [account, false, 100n]);
  const stocks = [voucherMod, miningMod, proxyMod].map((mod) => [mod, true, 100n]);
  for (const args of [
    draft("GOLD", [...holdings, ...stocks], { transfer: [freezerMod, walletCapMod, proxyMod] }),
    draft("IRON", holdings),
    draft("TIN", [[miningMod, true, 100n]]),
    ...["WRAP", "RAW"].map((ticker) => draft(ticker, [[wrapperMod, true, 0n]], { burn: [wrapperMod] })),
  ]) {
    const hash = await owner.writeContract({ ...hub, functionName: "create", args, value, chain: null });
    await owner.waitForTransactionReceipt({ hash });
  }
  const listedRelay = randomAddress();
  await write(owner, hub, "createRelay", "GOLD", addresses.totemRelayFactory, "ERC20");
  await write(owner, hub, "addRelay", "GOLD", listedRelay, "other");
  await write(holder, hub, "setRelayOptIn", "GOLD", listedRelay, true);
  // Listed, but the holder has not opted in to it.
  await write(owner, hub, "addRelay", "GOLD", who.owner, "other");
  await write(owner, at("miningMod", miningMod), "setup", "GOLD", 1n);
  await write(owner, at("proxyMod", proxyMod), "addMod", "GOLD", [HOOK.mint], miningMod, zeroAddress);
  await write(owner, at("wrapperMod", wrapperMod), "setup", "WRAP", usd.address);
  await stage.approveUsd(holder, wrapperMod);
  await write(holder, hub, "mint", wrapperMod, who.holder, "WRAP", 10n, "");
  const relay = (await owner.readContract({ ...hub, functionName: "relayOf", args: ["GOLD"] })) as Address;
  await write(owner, at("totemRelay", relay), "setSigner", who.signer, 10n, FOREVER);
  return { ...addresses, relay, listedRelay };
}

type Scene = Awaited<ReturnType<typeof createTotems>>;

async function modEntries(stage: Stage, scene: Scene): Promise<Record<string, Entry>> {
  const { who, wallets, usd } = stage;
  const { totems: hub, proxyMod, relay } = scene;
  const onlyHub = only([hub], "InvalidModEventOrigin");
  const notTheProxy = (...args: unknown[]) => [
    onlyHub(...args),
    notEven(proxyMod, "InvalidModEventOrigin", ...args),
  ];
  const onlyTotems = only([hub, proxyMod], "InvalidModEventOrigin");
  const onlyRelay = only([relay], "NotTheRelay");
  const onlyCreator = only([who.owner], "NotCreator");
  const creatorWithLicence = (ticker: string, ...args: unknown[]) => [
    onlyCreator(ticker, ...args),
    notEven(who.owner, "NotLicensed", "IRON", ...args),
  ];
  const transfer = ["GOLD", who.holder, who.stranger, 1n, ""];
  const minted = ["GOLD", who.holder, 1n, 0n, ""];
  const voucher = await stage.voucher(wallets.signer, relay);
  const abi = stage.at("totemRelay", relay).abi;
  const redemption = encodeFunctionData({ abi, functionName: "mintWithSignature", args: voucher });

  const rules = {
    freezerMod: { setFrozen: creatorWithLicence("GOLD", true), onTransfer: onlyTotems(...transfer) },
    walletCapMod: {
      setup: creatorWithLicence("GOLD", 1n),
      setExempt: creatorWithLicence("GOLD", who.stranger, true),
      onTransfer: onlyTotems(...transfer),
    },
    miningMod: {
      setup: creatorWithLicence("GOLD", 1n),
      mint: [
        onlyTotems("GOLD", who.stranger, 1n, ""),
        notEven(hub, "NotLicensed", "IRON", who.stranger, 1n, ""),
        notEven(hub, "NotSetUp", "TIN", who.stranger, 1n, ""),
      ],
      onMint: anyone(...minted),
    },
    wrapperMod: {
      setup: creatorWithLicence("RAW", usd.address),
      mint: notTheProxy("WRAP", who.holder, 1n, ""),
      onBurn: notTheProxy("WRAP", who.stranger, 1n, ""),
    },
    proxyMod: {
      addMod: creatorWithLicence("GOLD", [HOOK.transfer], scene.freezerMod, zeroAddress),
      removeMod: onlyCreator("GOLD", scene.miningMod),
      mint: onlyHub("GOLD", who.stranger, 1n, scene.miningMod),
      onTransfer: onlyHub(...transfer),
      onMint: onlyHub(...minted),
      onBurn: onlyHub("GOLD", who.holder, 1n, ""),
    },
    voucherMod: {
      redeem: onlyRelay("GOLD", voucher[0], zeroHash, await wallets.signer.account.sign({ hash: zeroHash })),
      setSigner: onlyRelay("GOLD", who.owner, who.stranger, 1n, FOREVER),
      cancelVoucher: onlyRelay("GOLD", who.owner, zeroHash),
      mint: [
        { ...onlyHub("GOLD", who.holder, 1n, ""), within: { to: relay, data: redemption } },
        notEven(hub, "MintNeedsVoucher", "GOLD", who.holder, 1n, ""),
      ],
      onMint: anyone(...minted),
    },
  };
  return Object.fromEntries(
    Object.keys(rules).map((mod) => [mod, { address: scene[mod], rules: rules[mod] }]),
  );
}

export async function totemEntries(stage: Stage): Promise<Record<string, Entry>> {
  const { who, deploy } = stage;
  const scene = await createTotems(stage);
  const { totems: hub, totemRelayFactory: factory, relay, listedRelay, freezerMod } = scene;
  const unpublished = await deploy("freezerMod", hub, who.owner);
  const { hooks, details } = modListings.freezerMod;
  const relayContract = stage.at("totemRelay", relay);
  const cancel = encodeFunctionData({ ...relayContract, functionName: "cancelVoucher", args: [zeroHash] });

  const onlyOwner = only([who.owner], "Unauthorized");
  const onlyHub = only([hub], "Unauthorized");
  const forHolder = only([who.holder, relay, listedRelay], "Unauthorized");
  return {
    ...(await modEntries(stage, scene)),
    totems: {
      address: hub,
      rules: {
        create: { ...anyone(...draft("NEW", [[who.stranger, false, 1n]])), value },
        setReferrerFee: anyone(value),
        setRelayOptIn: anyone("GOLD", listedRelay, true),
        transfer: [
          forHolder("GOLD", who.holder, who.stranger, 1n, ""),
          notEven(relay, "Unauthorized", "GOLD", zeroAddress, who.stranger, 1n, ""),
          notEven(relay, "Unauthorized", "IRON", who.holder, who.stranger, 1n, ""),
        ],
        burn: forHolder("GOLD", who.holder, 1n, ""),
        mint: [
          forHolder(scene.miningMod, who.holder, "GOLD", 1n, ""),
          notEven(who.holder, "ModNotMinter", scene.wrapperMod, who.holder, "GOLD", 1n, ""),
        ],
        transferOwnership: onlyOwner("GOLD", who.stranger),
        createRelay: onlyOwner("IRON", factory, "ERC20"),
        addRelay: onlyOwner("GOLD", who.stranger, "other"),
        removeRelay: onlyOwner("GOLD", listedRelay),
        createRelayFor: only([factory], "Unauthorized")("IRON", who.owner),
        setLicenseFromProxy: [
          only([scene.proxyMod], "Unauthorized")(keccak256(toHex("GOLD")), who.stranger),
          notEven(scene.proxyMod, "CantSetLicense", keccak256(toHex("IRON")), who.stranger),
        ],
      },
    },
    totemRelay: {
      address: relay,
      rules: {
        ...(await erc20Rules(stage, relayContract)),
        ...(await voucherRules(stage, relay)),
        multicall: stage.onlyOwner([cancel]),
        announce: onlyHub(who.holder, who.stranger, 1n),
        revokeCreatorGrant: onlyHub(who.owner),
      },
    },
    totemRelayFactory: {
      address: factory,
      rules: { createRelay: only([who.owner, hub], "Unauthorized")("IRON") },
    },
    market: {
      address: scene.market,
      rules: {
        publish: { ...onlyOwner(unpublished.address, hooks, 0n, details, [], zeroAddress), value },
        update: onlyOwner(freezerMod, 1n, details),
        updateRequiredActions: onlyOwner(freezerMod, []),
        setReferrerFee: anyone(value),
      },
    },
    hubDeployer: {
      address: (await deploy("hubDeployer")).address,
      rules: { deploy: anyone(zeroHash, batcherBytecode) },
    },
  };
}
