import { join } from "node:path";
import { sql } from "drizzle-orm";
import type { Address } from "viem";
import { today } from "../lib/features/sponsorships/sponsorship.ts";
import { openDatabase } from "../lib/platform/db/open-database.ts";

/**
 * Fills a stopped sandbox's database with vouchers. Half belong to the demo campaign, nine in ten are redeemed, and
 * each has a relay from the last year.
 */
export async function fillLedger(
  data: string,
  url: string | undefined,
  token: Address,
  rows: number,
): Promise<void> {
  const { db, close } = await openDatabase({ url, folder: join(data, "database"), migrations: "migrations" });
  const contract = token.toLowerCase();
  const numbers = sql`generate_series(1, ${rows}::int) n,
    lateral (select '0x' || md5(n::text) || '00000000' wallet, '0x' || lpad(to_hex(n), 64, '0') id, n % 10 > 0 landed) made`;
  const statements = [
    sql`insert into vouchers (id, chain_id, contract, campaign_id, uid, recipient, sale_recipient, quantity, price, currency,
        currency_symbol, currency_decimals, valid_from, valid_until, signature, outcome, outcome_block, outcome_time, transaction_hash)
      select gen_random_uuid(), 31337, ${contract}, case when n % 2 = 0 then 'demo' end, id, wallet, wallet, 1, 0, wallet,
        'ETH', 18, 0, case when n % 20 = 0 then 1 else 4000000000 end, '0x' || repeat('ab', 65),
        case when landed then 'redeemed' end, case when landed then 1 end, case when landed then 1 end, case when landed then id end
      from ${numbers}`,
    sql`insert into relays (id, chain_id, contract, kind, slot, effect, data, wallet, ordered, amount, symbol, decimals,
        gas_limit, gas_reserved, gas_charged, day, status, confirmed_in, transaction_hash)
      select md5(n::text), 31337, ${contract}, 'mintWithSignature', id, 'mint', '0x' || repeat('ab', 420), wallet, false, 1, 'DEMO', 18,
        90000, 120000, 40000, ${today()}::int - n % 365, case when landed then 'confirmed' else 'failed' end, case when landed then 1 end, id
      from ${numbers}`,
    sql`insert into relay_spends select 31337, ${contract}, id, 'mint', 1, id from ${numbers} where landed`,
    sql`insert into campaign_totals select campaign_id, count(*), sum(quantity) from vouchers
      where campaign_id is not null and outcome = 'redeemed' group by campaign_id`,
    sql`vacuum analyze`,
  ];
  for (const statement of statements) await db.execute(statement);
  await close();
}
