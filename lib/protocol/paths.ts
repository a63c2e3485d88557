import type { Address } from "viem";

export const voucherPath = (id: string): string => `/voucher/${id}`;

export const claimPath = (campaignId: string): string => `/claim/${campaignId}`;

export const tokenPath = (token: { chainId: number; address: Address }): string =>
  `/tokens/${token.chainId}/${token.address}`;
