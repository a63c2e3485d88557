import { type Address, getContract } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { describeAmount } from "../../protocol/amount.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { toIso } from "../../protocol/time.ts";

/** What the chain lets one signer mint. A limit that the token does not have is absent. */
export type MintLimits = { token: Token; room?: bigint; grant?: { budget: bigint; expiry: bigint } };

export async function readMintLimits({ client }: Chain, token: Token, signer: Address): Promise<MintLimits> {
  const { read } = getContract({ address: token.address, abi: tokenAbi, client });
  const [rights, cap, supply] = await Promise.all([
    ifSupported(read.signerOf([signer])),
    ifSupported(read.cap()),
    ifSupported(read.totalSupply()),
  ]);
  const [budget = 0n, expiry = 0n, isOwner = false] = rights ?? [];
  return {
    token,
    room: cap && supply !== undefined ? cap - supply : undefined,
    grant: expiry > 0n && !isOwner ? { budget, expiry } : undefined,
  };
}

/** Why `quantity` could not be minted at the time `at`, if a limit is in the way. */
export function findObstacle(
  { token, room, grant }: MintLimits,
  quantity: bigint,
  at: number,
): AppError | undefined {
  const wanted = describeAmount(quantity, token);
  if (grant && at > grant.expiry) {
    const message = `The signer's right to mint ${token.symbol} expires at ${toIso(grant.expiry)}. The token's owner can extend it.`;
    return new AppError("signer_not_allowed", message);
  }
  if (room !== undefined && quantity > room) {
    const message = `The supply cap leaves room for ${describeAmount(room, token)}, which is less than ${wanted}.`;
    return new AppError("supply_cap_exceeded", message);
  }
  if (grant && quantity > grant.budget) {
    const message = `The signer's mint budget has ${describeAmount(grant.budget, token)} left, which is less than ${wanted}. The token's owner can raise it.`;
    return new AppError("signer_budget_exceeded", message);
  }
  return undefined;
}
