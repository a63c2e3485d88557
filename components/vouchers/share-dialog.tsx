"use client";

import { QrCode } from "lucide-react";
import type { ReactNode } from "react";
import { useSettings } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { ShareLink } from "@/components/ui/share-link.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { voucherPath } from "@/lib/protocol/paths.ts";

export function ShareDialog({ id, to }: { id: string; to: string }): ReactNode {
  return (
    <Dialog
      trigger={
        <Button size="icon" aria-label="Link and QR code" title="Link and QR code">
          <QrCode />
        </Button>
      }
      title="Voucher link"
      description={`Anyone with this link can redeem the voucher, and the tokens go only to ${shortAddress(to)}.`}
    >
      <ShareLink url={useSettings().url + voucherPath(id)} label="Voucher link" />
    </Dialog>
  );
}
