import type { ReactNode } from "react";
import { Price } from "@/components/ui/amount.tsx";
import { Progress } from "@/components/ui/progress.tsx";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { ClaimTerms, Phase, Sale } from "@/lib/protocol/api/drops.ts";
import { Countdown } from "./countdown.tsx";

/** The phase whose terms a visitor should see: the active one, or else the first to come. */
export const shownPhase = (sale?: Sale): Phase | undefined =>
  sale?.phases.find(({ status }) => status !== "past");

/**
 * Shows the price, the number claimed and the time until the next phase. A wallet's own `terms` override the
 * phase's price.
 */
export function SaleStatus({ sale, terms }: { sale: Sale; terms?: ClaimTerms | null }): ReactNode {
  const { minted, left, chainTime } = sale;
  const phase = shownPhase(sale);
  const offer = terms ?? phase;
  const next = sale.phases.find(({ status }) => status === "upcoming");
  const total = left === null ? undefined : String(BigInt(minted) + BigInt(left));
  return (
    <>
      <div className="flex flex-col gap-2">
        <div className="flex flex-wrap items-baseline justify-between gap-x-4">
          <p className="font-semibold text-xl tracking-tight">
            {offer && <Price value={offer.price} symbol={offer.currency.symbol} />}
          </p>
          <p className="text-muted tabular-nums">{`${groupDigits(minted)}${total ? ` of ${groupDigits(total)}` : ""} claimed`}</p>
        </div>
        {total && total !== "0" && <Progress label="Claimed" done={Number(minted)} total={Number(total)} />}
      </div>
      {next && left !== "0" && (
        <Countdown
          label={next === phase ? "Opens in" : "Next phase in"}
          until={next.startsAt}
          chainTime={chainTime}
        />
      )}
    </>
  );
}
