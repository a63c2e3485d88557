"use client";

import { type ReactNode, useState } from "react";
import { useChain } from "@/components/data/settings.ts";
import { formatCount, Spent } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { TokenDetail } from "@/lib/protocol/api/tokens.ts";
import { SponsorshipForm } from "./sponsorship-form.tsx";
import { useSponsorship } from "./use-sponsorship.ts";

/** What the relayer can pay for, in the words of the card and of its dialog. */
function describeSupport({ symbol, standard, sponsorable, authorizes, transferKind }: TokenDetail): {
  card: string;
  dialog: string;
} {
  if (!sponsorable) {
    return {
      card: `${symbol} cannot be sent by signature, so it cannot be sponsored. A wrapper of it can.`,
      dialog: "These limits bound what the relayer spends on payments in this token.",
    };
  }
  const budgets = "Sends, payments and each campaign have a budget of this size to themselves.";
  if (!transferKind) {
    const rest = standard === "erc20" ? "A transfer" : "A claim in a phase";
    return {
      card: `The relayer can pay for free vouchers. ${rest} comes from the wallet itself.`,
      dialog: `The relayer pays when any wallet redeems a free voucher. ${budgets}`,
    };
  }
  return {
    card: "Holders of a sponsored token sign, and the relayer pays.",
    dialog: `The relayer pays when any wallet ${authorizes ? "claims, sends or burns" : "sends"} this token. ${budgets}`,
  };
}

export function SponsorshipCard({ token }: { token: TokenDetail }): ReactNode {
  const sponsorship = useSponsorship(token);
  const isOperator = useUser()?.isOperator;
  const coin = useChain(token.chainId).nativeCurrency.symbol;
  const [open, setOpen] = useState(false);
  if (!sponsorship) return null;

  const { symbol, sponsorable, transferKind } = token;
  const { dailyGas, dailyCost, walletRelays, gasToday, costToday, budgets } = sponsorship;
  const enabled = sponsorship.enabled && sponsorable;
  const isSpending = enabled || gasToday > 0;
  const mayClaim = Boolean(token.signers) || (sponsorable && !transferKind) || budgets.claims.gasToday > 0;
  const words = describeSupport(token);
  const actions = (
    <>
      {!sponsorable && (
        <ButtonLink size="small" href="/tokens/new-wrapper">
          Deploy a wrapper
        </ButtonLink>
      )}
      {(sponsorable || isSpending) && (
        <Dialog
          trigger={<Button size="small">{sponsorable && !enabled ? "Sponsor gas" : "Change limits"}</Button>}
          title={sponsorable ? `Sponsor gas for ${symbol}` : `Gas limits for ${symbol}`}
          description={`${words.dialog} A day starts at midnight UTC.`}
          open={open}
          onOpenChange={setOpen}
        >
          <SponsorshipForm token={token} sponsorship={sponsorship} close={() => setOpen(false)} />
        </Dialog>
      )}
    </>
  );
  return (
    <Card title="Gas" description={words.card} actions={isOperator && actions}>
      <Facts
        facts={{
          Status: enabled ? <Badge tone="good">Sponsored</Badge> : <Badge>Holders pay their own</Badge>,
          "Spent today": isSpending ? <Spent cost={costToday} budget={null} symbol={coin} /> : null,
          "Gas for claims": isSpending && mayClaim ? formatCount(budgets.claims.gasToday) : null,
          "Gas for sends": isSpending && transferKind ? formatCount(budgets.open.gasToday) : null,
          "Gas for payments": budgets.payments.gasToday > 0 ? formatCount(budgets.payments.gasToday) : null,
          "Daily limit for each": isSpending
            ? `${formatCount(dailyGas)} gas${dailyCost ? `, or ${dailyCost} ${coin}` : ""}`
            : null,
          "Limit for one wallet": enabled ? `${formatCount(walletRelays)} a day` : null,
        }}
      />
    </Card>
  );
}
