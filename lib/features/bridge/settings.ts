import { type Address, getContract, zeroAddress } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import { type Currency, readCurrency } from "../../platform/chain/read-unit.ts";
import { requireDeployment } from "../../platform/indexer/find-deployment.ts";
import { followFrom } from "../../platform/indexer/following.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { formatAmount, parseAmount } from "../../protocol/amount.ts";
import type { Bridge, BridgeSettings, Holding } from "../../protocol/api/bridge.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import { custodyAbi } from "../../protocol/generated/custody.abi.ts";
import { gatewayAbi } from "../../protocol/generated/gateway.abi.ts";
import { redeemerOf } from "../../protocol/vouchers/redeemer.ts";
import { spendingOn } from "../sponsorships/budgets.ts";
import { today } from "../sponsorships/sponsorship.ts";
import { confirmedBalance, findCustodian, owedOn } from "./liquidity.ts";
import { bridgeMessages, bridges, type Pair, type Side } from "./schema.ts";

type Described = { signer: Address; bridge: Bridge | null };

const onBoth = <Value>(read: (index: 0 | 1) => Promise<Value>): Promise<[Value, Value]> =>
  Promise.all([read(0), read(1)]);

export async function describeBridge(platform: Platform): Promise<Described> {
  const signer = platform.vault.addressOf("bridge");
  const [row] = await platform.db.select().from(bridges);
  if (!row) return { signer, bridge: null };
  const { sides, deliveryGas, dailyGas } = row;
  const assets = row.assets.map(async ({ units, minimum }) => ({
    minimum,
    on: await onBoth((index) => describeHolding(platform, sides[index], units[index])),
  }));
  const [described, held] = await Promise.all([
    onBoth((index) => describeSide(platform, sides[index])),
    Promise.all(assets),
  ]);
  return { signer, bridge: { sides: described, assets: held, deliveryGas, dailyGas } };
}

async function describeSide({ chains, db }: Platform, side: Side): Promise<Bridge["sides"][0]> {
  const { client, nativeCurrency } = chains.get(side.chainId);
  const { read } = getContract({ address: side.gateway, abi: gatewayAbi, client });
  const { address } = redeemerOf(side.gateway);
  const [custody, paused, code] = await Promise.all([
    read.custody(),
    read.paused(),
    client.getCode({ address }),
  ]);
  const { gas, cost } = await spendingOn(db, { chainId: side.chainId, address: side.gateway }, today());
  return {
    ...side,
    custody,
    paused,
    redeemer: code ? address : null,
    dailyCost: side.dailyCost ?? null,
    gasToday: gas,
    costToday: formatAmount(cost, nativeCurrency),
  };
}

async function describeHolding(platform: Platform, side: Side, unit: Currency): Promise<Holding> {
  const { client } = platform.chains.get(side.chainId);
  const holder = await findCustodian(platform, side, unit.address);
  // While the indexer is far behind, the node no longer has its block's state, and nothing is known to be free.
  const balance = await confirmedBalance(platform.db, holder).catch(() => 0n);
  const free = balance - (await owedOn(platform.db, side.chainId, unit.address));
  const whitelisted =
    unit.address === zeroAddress ||
    (await ifSupported(
      client.readContract({
        address: holder.address,
        abi: custodyAbi,
        functionName: "whitelisted",
        args: [unit.address],
      }),
    ));
  return {
    ...unit,
    holder: holder.address,
    free: formatAmount(free > 0n ? free : 0n, unit),
    whitelisted: Boolean(whitelisted),
  };
}

async function assertOurGateway({ chains, vault }: Platform, { chainId, gateway }: Side): Promise<void> {
  const chain = chains.get(chainId);
  const { read } = getContract({ address: gateway, abi: gatewayAbi, client: chain.client });
  const [tss, custody] =
    (await ifSupported(Promise.all([read.tssAddress(), read.custody(), read.executor()]))) ?? [];
  const signer = vault.addressOf("bridge");
  if (tss === signer && custody !== zeroAddress) return;
  const fault =
    tss === signer ? "has no custody yet" : `is not a Countersign gateway whose TSS address is ${signer}`;
  throw new AppError("unsupported_contract", `${gateway} on ${chain.name} ${fault}.`);
}

/**
 * The block from which to read a gateway's logs, or null to leave that as it is. Every change of the settings sends
 * the sides again, so the start of a followed gateway moves only to get it past old blocks that cannot be read.
 */
async function firstBlockOf(
  { db, chains }: Platform,
  { chainId, gateway, fromBlock }: BridgeSettings["sides"][0],
): Promise<number | null> {
  const chain = chains.get(chainId);
  const progress = await readProgress(db, { chainId, address: gateway });
  if (progress && !(progress.problem && (fromBlock ?? 0) > (progress.firstBlock ?? 0))) return null;
  const first = fromBlock ?? (await requireDeployment(chain, gateway, `the gateway ${gateway}`));
  return Math.min((await chain.head.fresh()).number, first);
}

export async function setBridge(
  platform: Platform,
  { sides: given, assets: mapped, ...limits }: BridgeSettings,
): Promise<Described> {
  if (given[0].chainId === given[1].chainId) throwInvalidRequest("A bridge needs two different chains.");
  for (const index of [0, 1]) {
    if (new Set(mapped.map(({ addresses }) => addresses[index])).size < mapped.length)
      throwInvalidRequest("An asset is in two pairs. Give each one counterpart.");
  }
  await onBoth((index) => assertOurGateway(platform, given[index]));
  const firstBlocks = await onBoth((index) => firstBlockOf(platform, given[index]));
  const assets = await Promise.all(
    mapped.map(
      async ({ addresses, minimum }): Promise<Pair> => ({
        minimum,
        units: await onBoth(async (index) => {
          const unit = await readCurrency(platform.chains.get(given[index].chainId), addresses[index]);
          return unit.address === NATIVE_CURRENCY ? { ...unit, address: zeroAddress } : unit;
        }),
      }),
    ),
  );
  const asked = given.map(({ chainId, gateway, dailyCost }) => {
    const coin = platform.chains.get(chainId).nativeCurrency;
    return { chainId, gateway, dailyCost: dailyCost && formatAmount(parseAmount(dailyCost, coin), coin) };
  });

  await platform.db.transaction(async (tx) => {
    const [old] = await tx.select().from(bridges);
    const sides = asked.map((side) =>
      side.dailyCost === undefined
        ? { ...side, dailyCost: old?.sides.find(({ chainId }) => chainId === side.chainId)?.dailyCost }
        : side,
    ) as [Side, Side];
    const isMoved = old?.sides.some(
      ({ chainId, gateway }) => !sides.some((side) => side.chainId === chainId && side.gateway === gateway),
    );
    if (isMoved && (await tx.$count(bridgeMessages)) > 0)
      throwInvalidRequest(
        "The bridge has carried messages, so its gateways stay. Upgrade one in place instead.",
      );
    const row = { sides, assets, ...limits };
    await tx.insert(bridges).values(row).onConflictDoUpdate({ target: bridges.id, set: row });
    for (const index of [0, 1] as const)
      await followFrom(
        tx,
        { chainId: sides[index].chainId, address: sides[index].gateway },
        firstBlocks[index],
      );
  });
  await onBoth((index) => platform.indexer.refresh(given[index].chainId));
  return describeBridge(platform);
}
