"use client";

import { Ban } from "lucide-react";
import type { ReactNode } from "react";
import { z } from "zod";
import { tokenCall } from "@/components/tokens/token-call.ts";
import { Button } from "@/components/ui/button.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Voucher } from "@/lib/protocol/api/vouchers.ts";

export function CancelDialog({
  voucher: { chainId, token, quantity, payload },
}: {
  voucher: Voucher;
}): ReactNode {
  return (
    <TransactionDialog
      trigger={
        <Button size="icon" aria-label="Cancel" title="Cancel">
          <Ban />
        </Button>
      }
      title="Cancel this voucher"
      description={`${shortAddress(payload.to)} will not get its ${groupDigits(quantity)} ${token.symbol}. It takes a transaction from the token's owner, and cannot be undone.`}
      chainId={chainId}
      schema={z.object({})}
      toCall={() => tokenCall(token, "cancelVoucher", [payload.uid])}
      submit="Cancel voucher"
      done="The voucher is cancelled"
      danger
    />
  );
}
