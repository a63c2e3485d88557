"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { OneTimeSecret } from "@/components/ui/one-time-secret.tsx";
import type { OfferedLogin } from "@/lib/protocol/api/wallets.ts";
import { embeddedRequester } from "./embedded-connector.ts";
import { openLogin } from "./open-login.ts";

export function ExportDialog({ login, onClose }: { login: OfferedLogin; onClose(): void }): ReactNode {
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: async () =>
      embeddedRequester(login.strategy)("POST /api/v1/wallet/export", { body: await openLogin(login, true) }),
    gcTime: 0,
  });
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Export your key"
      description="With it you can use this wallet in any wallet app. This server keeps its copy."
    >
      {data ? (
        <OneTimeSecret label="Private key" what="key" secret={data.privateKey}>
          Whoever sees this key can take all that the wallet holds, and it cannot be changed. Show it to
          nobody.
        </OneTimeSecret>
      ) : (
        <div className="flex flex-col gap-4">
          <ErrorNotice error={error} />
          <FormFooter>
            <Button variant="primary" busy={isPending} onClick={() => mutate()}>
              Log in again to see it
            </Button>
          </FormFooter>
        </div>
      )}
    </Dialog>
  );
}
