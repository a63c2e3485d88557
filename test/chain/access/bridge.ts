import {
  type Address,
  concat,
  encodeFunctionData,
  keccak256,
  slice,
  toHex,
  zeroAddress,
  zeroHash,
} from "viem";
import { redeemerOf } from "../../../lib/protocol/vouchers/redeemer.ts";
import { planGateway } from "../../../lib/sdk/bridge/deploy-gateway.ts";
import { sendCall } from "../../../lib/sdk/transactions/send-call.ts";
import { deployFixture, write } from "../../support/chain.ts";
import { anyone, type Entry, only, type Rules } from "./rules.ts";
import type { Stage } from "./stage.ts";

const IMPLEMENTATION_SLOT = toHex(BigInt(keccak256(toHex("eip1967.proxy.implementation"))) - 1n);
const PAUSER_ROLE = keccak256(toHex("PAUSER_ROLE"));
const NO_ROLE = "AccessControlUnauthorizedAccount";

/** @param isJoined Whether the gateway is told its custody and connector. */
async function deployBridge({ who, wallets }: Stage, protocolToken: Address, isJoined: boolean) {
  const plan = await planGateway(wallets.owner, { signer: who.signer, admin: who.owner, protocolToken });
  for (const call of plan.calls)
    if (isJoined || call.to !== plan.gateway) await sendCall(wallets.owner, call);
  return { ...plan, connector: plan.connector as Address };
}

async function guardedRules({ who, wallets, at }: Stage, paused: Address): Promise<Rules> {
  await write(wallets.owner, at("gateway", paused), "pause");
  const onlyAdmin = only([who.owner], NO_ROLE);
  return {
    pause: only([who.owner, who.signer], NO_ROLE)(),
    unpause: { ...onlyAdmin(), at: paused },
    grantRole: onlyAdmin(PAUSER_ROLE, who.stranger),
    revokeRole: onlyAdmin(PAUSER_ROLE, who.signer),
    renounceRole: only([who.signer], "AccessControlBadConfirmation")(PAUSER_ROLE, who.signer),
    updateTSSAddress: onlyAdmin(who.stranger),
  };
}

export async function bridgeEntries(stage: Stage): Promise<Record<string, Entry>> {
  const { who, wallets, usd, at } = stage;
  const { owner } = wallets;
  const zeta = await deployFixture(owner, "TestERC20", ["ZETA", 18]);
  const receiver = await deployFixture(owner, "TestReceiver");
  const { gateway, custody, connector } = await deployBridge(stage, zeta.address, true);
  const spare = await deployBridge(stage, usd.address, false);
  const executor = await owner.readContract({ ...at("gateway", gateway), functionName: "executor" });
  const code = slice((await owner.getStorageAt({ address: gateway, slot: IMPLEMENTATION_SLOT })) ?? "0x", 12);
  const token = await stage.deploy("token", "Token", "TOK", 0n, 0n, who.owner, stage.grant);
  await write(owner, at("custody", custody), "whitelist", usd.address);
  for (const account of [custody, gateway]) await write(owner, usd, "mint", account, 100n);
  for (const account of [connector, who.stranger]) await write(owner, zeta, "mint", account, 100n);
  await write(wallets.stranger, zeta, "approve", connector, 1n);
  await stage.approveUsd(wallets.stranger, gateway);

  const [to, asset] = [receiver.address, usd.address];
  const call = encodeFunctionData({ ...receiver, functionName: "setRefuses", args: [false] });
  const options = [zeroAddress, false, zeroAddress, "0x", 0n];
  const context = [who.holder, asset, 1n, "0x"];
  const delivery = [zeroHash, who.holder, who.stranger, false, asset, 1n, "0x", 0n];
  const voucher = await stage.voucher(wallets.signer, token.address);
  const mint = encodeFunctionData({ ...token, functionName: "mintWithSignature", args: voucher });

  const onlyAdmin = only([who.owner], NO_ROLE);
  const onlyKey = only([who.signer], NO_ROLE);
  const onlyHandlers = only([custody, connector], NO_ROLE);
  const onlyWithdrawer = only([who.owner, who.signer], NO_ROLE);
  const onlyGateway = only([gateway], "NotTheGateway");
  const initialize = only([], "InvalidInitialization")(who.stranger, zeroAddress, who.stranger);
  const pause = encodeFunctionData({ ...at("gateway", gateway), functionName: "pause" });
  return {
    gateway: {
      address: gateway,
      rules: {
        ...(await guardedRules(stage, spare.gateway)),
        initialize: [initialize, { ...initialize, at: code }],
        upgradeToAndCall: onlyAdmin(code, "0x"),
        setCustody: { ...onlyAdmin(who.stranger), at: spare.gateway },
        setConnector: { ...onlyAdmin(who.stranger), at: spare.gateway },
        "deposit/2": { ...anyone(to, options), value: 1n },
        "deposit/4": anyone(to, 1n, asset, options),
        "depositAndCall/3": { ...anyone(to, call, options), value: 1n },
        "depositAndCall/5": anyone(to, 1n, asset, call, options),
        call: anyone(to, call, options),
        "execute/2": onlyKey(to, call),
        "execute/3": [onlyKey([who.holder], to, "0x"), onlyKey([zeroAddress], to, call)],
        executeRevert: onlyKey(to, "0x", context),
        executeWithERC20: onlyHandlers(asset, to, 1n, call),
        revertWithERC20: onlyHandlers(asset, to, 1n, "0x", context),
        deliver: onlyKey(delivery),
        reject: onlyKey(zeroHash, "No"),
        refund: onlyKey(delivery, zeroAddress),
        attempt: onlyGateway(delivery, false),
      },
    },
    // The gateway's rules above are all tried through its proxy too.
    gatewayProxy: {
      address: gateway,
      rules: { fallback: { ...only([who.owner, who.signer], NO_ROLE)(), data: pause } },
    },
    executor: {
      address: executor as Address,
      rules: { run: onlyGateway(to, call), runWith: onlyGateway(asset, 0n, to, call, custody) },
    },
    custody: {
      address: custody,
      rules: {
        ...(await guardedRules(stage, spare.custody)),
        whitelist: onlyAdmin(zeta.address),
        unwhitelist: onlyAdmin(asset),
        release: onlyGateway(asset, who.stranger, 1n),
        withdraw: onlyWithdrawer(who.stranger, asset, 1n),
        withdrawAndCall: onlyWithdrawer(to, asset, 1n, call),
        withdrawAndRevert: onlyWithdrawer(to, asset, 1n, "0x", context),
      },
    },
    connector: {
      address: connector,
      rules: {
        ...(await guardedRules(stage, spare.connector)),
        receiveTokens: anyone(1n),
        release: onlyGateway(zeta.address, who.stranger, 1n),
        withdraw: onlyWithdrawer(who.stranger, 1n, zeroHash),
        withdrawAndCall: onlyWithdrawer(to, 1n, call, zeroHash),
        withdrawAndRevert: onlyWithdrawer(to, 1n, "0x", zeroHash, context),
      },
    },
    voucherRedeemer: {
      address: redeemerOf(gateway).address,
      rules: { onCall: onlyGateway([who.holder], concat([token.address, mint])) },
    },
  };
}
