import { getContract, zeroAddress, zeroHash } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { readErc20 } from "../../platform/chain/read-unit.ts";
import { follow } from "../../platform/indexer/following.ts";
import type { Platform } from "../../platform/platform.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import { readDomain } from "../../protocol/signatures/read-domain.ts";
import { ensureLimits, findSponsorship } from "../sponsorships/sponsorship.ts";
import { readAuthorizes } from "../tokens/authorizing.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { resolveToken } from "../tokens/import-token.ts";
import { assertFollowed } from "../tokens/stop-following.ts";

const known = new WeakMap<Chain, Map<string, Promise<PaymentAsset>>>();

/** A token that can be paid in. It is read once, and refused unless it has EIP-3009. */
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
  const [state, domain] = await Promise.all([
    ifSupported(
      getContract({ address, abi, client: chain.client }).read.authorizationState([zeroAddress, zeroHash]),
    ),
    ifSupported(readDomain(chain.client, address)),
  ]);
  if (state === undefined || !domain) {
    throw new AppError(
      "unsupported_contract",
      `${unit.symbol} cannot be sent by signature (EIP-3009). Deploy a wrapper for it, and charge in that.`,
    );
  }
  return { ...unit, chainId: chain.id, domain: { name: domain.name ?? "", version: domain.version ?? "" } };
}

/** Has the indexer follow an asset and gives it a gas budget. One that is not ours, as USDC, is followed from now on only. */
export async function acceptAsset(platform: Platform, asset: PaymentAsset): Promise<void> {
  await assertFollowed(platform.db, asset);
  if (await findSponsorship(platform.db, asset)) return;
  const isOurs = await readAuthorizes(platform.chains.get(asset.chainId), asset.address);
  const resolved = isOurs ? await resolveToken(platform, asset) : undefined;
  await platform.db.transaction(async (tx) => {
    await (resolved ? resolved.saveToken(tx) : follow(tx, asset, null));
    await ensureLimits(platform, tx, asset);
  });
}
