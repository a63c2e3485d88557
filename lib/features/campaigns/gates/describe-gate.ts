import type { Chain } from "../../../platform/chain/chains.ts";
import { ifSupported } from "../../../platform/chain/failures.ts";
import { readErc20, readLabel, readStandard } from "../../../platform/chain/read-unit.ts";
import { formatAmount, parseAmount } from "../../../protocol/amount.ts";
import type { Gate, RuleRequest } from "../../../protocol/campaigns/rules.ts";
import { AppError } from "../../../protocol/errors.ts";
import { readBalance } from "./gate-balance.ts";

/** Finds out what kind of token a holders rule names, and checks the rule against it. */
export async function describeGate(
  chain: Chain,
  rule: RuleRequest<"holders">,
  perTokenByDefault: boolean,
): Promise<Gate> {
  const standard = await readStandard(chain, rule.token);
  const token =
    standard === "erc20"
      ? await readErc20(chain, rule.token)
      : { address: rule.token, symbol: await readLabel(chain, rule.token, "symbol"), decimals: 0 };

  if (standard === "erc1155" && rule.tokenId === undefined) {
    throw new AppError(
      "invalid_request",
      `${token.symbol} is an ERC-1155. Give the token id that a wallet must hold.`,
    );
  }
  if (standard !== "erc1155" && rule.tokenId !== undefined) {
    throw new AppError("invalid_request", `${token.symbol} is not an ERC-1155. Leave the token id out.`);
  }
  if (standard !== "erc721" && rule.perToken) {
    throw new AppError(
      "invalid_request",
      `${token.symbol} is not an ERC-721, so its tokens cannot be told apart. Leave perToken out.`,
    );
  }
  const perToken = standard === "erc721" && (rule.perToken ?? perTokenByDefault);
  const gate: Gate = {
    kind: "holders",
    chainId: chain.id,
    token,
    standard,
    tokenId: rule.tokenId ?? null,
    minimum: rule.minimum ? formatAmount(parseAmount(rule.minimum, token), token) : null,
    live: rule.live || perToken,
    ...(perToken && { perToken }),
  };
  if ((await ifSupported(readBalance(chain, gate, rule.token))) === undefined) {
    throw new AppError(
      "unsupported_contract",
      `${rule.token} has no balanceOf on ${chain.name}, so it has no holders.`,
    );
  }
  return gate;
}
