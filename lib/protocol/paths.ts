import type { Address } from "viem";

export const voucherPath = (id: string): string => `/voucher/${id}`;

export const claimPath = (campaignId: string): string => `/claim/${campaignId}`;

type Contract = { chainId: number; address: Address };

/** The page on which a token or a drop is managed. */
export const tokenPath = ({
  chainId,
  address,
  standard = "erc20",
}: Contract & { standard?: string }): string =>
  `/${standard === "erc20" ? "tokens" : "drops"}/${chainId}/${address}`;

export const totemPath = ({ chainId, ticker }: { chainId: number; ticker: string }): string =>
  `/totems/${chainId}/${ticker}`;

export const modPath = ({ chainId, address }: { chainId: number; address: Address }): string =>
  `/market/${chainId}/${address}`;

export const contractPath = ({ chainId, address }: Contract): string => `/contracts/${chainId}/${address}`;

/** Leads to a contract's page, whatever its kind. */
export const addressPath = ({ chainId, address }: Contract): string => `/address/${chainId}/${address}`;

export const mintPath = (drop: Contract): string => `/mint/${drop.chainId}/${drop.address}`;

export const crossingPath = (transactionHash: string): string => `/bridge/${transactionHash}`;

export const paidPath = (slug: string): string => `/api/paid/${slug}`;

export const payPath = (slug: string): string => `/pay/${slug}`;
