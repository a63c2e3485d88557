import { erc20Abi, getContract, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { type Currency, readErc20 } from "../../platform/chain/read-unit.ts";
import { follow } from "../../platform/indexer/following.ts";
import type { Platform } from "../../platform/platform.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { ensureLimits, findSponsorship } from "../sponsorships/sponsorship.ts";
import { readAuthorizes } from "../tokens/authorizing.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { resolveToken } from "../tokens/import-token.ts";
import { readEip3009Domain } from "../tokens/relay-support.ts";
import { assertFollowed } from "../tokens/stop-following.ts";
import { whyNoPermit2 } from "./permit2/draft.ts";

const known = new WeakMap<Chain, Map<string, Promise<PaymentAsset>>>();

/** A token that can be paid in. It is read once. One without EIP-3009 is refused unless its chain has Permit2. */
export function readAsset({ chains }: Platform, { chainId, address }: TokenKey): Promise<PaymentAsset> {
  const chain = chains.get(chainId);
  const assets = known.get(chain) ?? new Map<string, Promise<PaymentAsset>>();
  const asset = assets.get(address) ?? describe(chain, address);
  known.set(chain, assets.set(address, asset));
  asset.catch(() => assets.delete(address));
  return asset;
}

async function describe(chain: Chain, address: TokenKey["address"]): Promise<PaymentAsset> {
  const unit = await readErc20(chain, address);
  const domain = await readEip3009Domain(chain, address);
  if (!domain) return describePlain(chain, unit);
  const { name = "", version = "" } = domain;
  return { ...unit, chainId: chain.id, transferMethod: "eip3009", domain: { name, version } };
}

async function describePlain(chain: Chain, unit: Currency): Promise<PaymentAsset> {
  const { read } = getContract({ address: unit.address, abi: erc20Abi, client: chain.client });
  if ((await ifSupported(read.allowance([zeroAddress, zeroAddress]))) === undefined)
    throw new AppError(
      "unsupported_contract",
      `${unit.address} is not an ERC-20 token: it has no allowances.`,
    );
  const obstacle = await whyNoPermit2(chain);
  if (obstacle) {
    throw new AppError(
      "unsupported_contract",
      `${unit.symbol} cannot be sent by signature (EIP-3009), so it needs Permit2. ${obstacle} Deploy that, or deploy a wrapper for the token and charge in the wrapper.`,
    );
  }
  return { ...unit, chainId: chain.id, transferMethod: "permit2", domain: { name: "", version: "" } };
}

/**
 * Has the indexer follow an asset and gives it a gas budget. One that is not ours, as USDC, is followed from now on only.
 * One that is paid through Permit2 is not followed, since its logs name no nonce.
 */
export async function acceptAsset(platform: Platform, asset: PaymentAsset): Promise<void> {
  await assertFollowed(platform.db, asset);
  if (await findSponsorship(platform.db, asset)) return;
  if (asset.transferMethod === "permit2") return ensureLimits(platform, platform.db, asset);
  const isOurs = await readAuthorizes(platform.chains.get(asset.chainId), asset.address);
  const resolved = isOurs ? await resolveToken(platform, asset) : undefined;
  await platform.db.transaction(async (tx) => {
    await (resolved ? resolved.saveToken(tx) : follow(tx, asset, null));
    await ensureLimits(platform, tx, asset);
  });
}
