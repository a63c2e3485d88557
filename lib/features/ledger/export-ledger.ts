import { setImmediate } from "node:timers/promises";
import type { Platform } from "../../platform/platform.ts";
import type { LedgerFilter, Voucher } from "../../protocol/api/vouchers.ts";
import { BYTE_ORDER_MARK, toCsv } from "../../protocol/csv.ts";
import { voucherPath } from "../../protocol/paths.ts";
import { toIso } from "../../protocol/time.ts";
import { tokenIdOf } from "../../protocol/vouchers/voucher-formats.ts";
import { listVouchers, readLedger } from "./read-ledger.ts";

const PAGE_SIZE = 500;

const columns: Record<string, (voucher: Voucher, url: string) => string> = {
  recipient: ({ payload }) => payload.to,
  quantity: ({ quantity }) => quantity,
  symbol: ({ token }) => token.symbol,
  status: ({ status }) => status,
  link: ({ id }, url) => url + voucherPath(id),
  total_price: ({ totalPrice }) => totalPrice,
  currency: ({ currency }) => currency.symbol,
  campaign: ({ campaign }) => campaign?.name ?? "",
  issued_at: ({ issuedAt }) => issuedAt,
  valid_from: ({ payload }) => toIso(BigInt(payload.validityStartTimestamp)),
  valid_until: ({ payload }) => toIso(BigInt(payload.validityEndTimestamp)),
  chain_id: ({ chainId }) => String(chainId),
  contract: ({ token }) => token.address,
  uid: ({ payload }) => payload.uid,
  transaction: ({ transactionHash }) => transactionHash ?? "",
  token_id: ({ payload }) => String(tokenIdOf(payload) ?? ""),
};

/** Streams the ledger a page at a time, so that its size does not matter. */
export async function exportLedger(platform: Platform, filter: LedgerFilter): Promise<Response> {
  const query = { ...filter, pageSize: PAGE_SIZE };
  let page = await listVouchers(platform, query);
  const csv = new ReadableStream<string>({
    start: (stream) => stream.enqueue(BYTE_ORDER_MARK + toCsv([Object.keys(columns)])),
    async pull(stream) {
      const cells = Object.values(columns);
      stream.enqueue(
        toCsv(page.items.map((voucher) => cells.map((cell) => cell(voucher, platform.config.url)))),
      );
      if (page.nextCursor === null) return stream.close();
      await setImmediate();
      page = await readLedger(platform.db, { ...query, cursor: page.nextCursor });
    },
  });
  return new Response(csv.pipeThrough(new TextEncoderStream()), {
    headers: {
      "content-type": "text/csv; charset=utf-8",
      "content-disposition": 'attachment; filename="vouchers.csv"',
      "cache-control": "no-store",
    },
  });
}
