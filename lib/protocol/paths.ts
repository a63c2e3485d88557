import type { Address } from "viem";

export const voucherPath = (id: string): string => `/voucher/${id}`;

export const claimPath = (campaignId: string): string => `/claim/${campaignId}`;

export const tokenPath = (token: { chainId: number; address: Address }): string =>
  `/tokens/${token.chainId}/${token.address}`;

export const totemPath = ({ chainId, ticker }: { chainId: number; ticker: string }): string =>
  `/totems/${chainId}/${ticker}`;

export const modPath = ({ chainId, address }: { chainId: number; address: Address }): string =>
  `/market/${chainId}/${address}`;
