"use client";

import type { ReactNode } from "react";
import { useSettings } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { Time } from "@/components/ui/time.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { GrantDialog } from "./signer-dialogs.tsx";
import { useToken } from "./use-token.ts";

/** Shows the server's remaining mint budget. The token's owner also gets a button that changes it. */
export function ServerBudget({ token }: { token: Token }): ReactNode {
  const { voucherSigner } = useSettings();
  const user = useUser();
  const { data } = useToken(token);
  if (!data?.signers) return null;

  const server = data.signers.find(({ isServer }) => isServer);
  const action = user?.address === data.owner && (
    <GrantDialog
      token={token}
      signer={server ?? { address: voucherSigner }}
      label={server?.active ? "Change budget" : "Give it a budget"}
    />
  );
  if (!server?.active) {
    return (
      <Notice
        tone="warn"
        action={action}
      >{`This server cannot sign for ${token.symbol} until the token's owner gives it a budget.`}</Notice>
    );
  }
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 text-[13px] text-muted">
      <p className="min-w-48 flex-1">
        The server can sign for <Amount value={server.budget} symbol={token.symbol} />, until{" "}
        <Time iso={server.expiresAt} />.
      </p>
      {action}
    </div>
  );
}
