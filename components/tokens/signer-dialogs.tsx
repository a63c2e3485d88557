"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { parseAmount } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { Signer, Token } from "@/lib/protocol/api/tokens.ts";
import { toSeconds } from "@/lib/protocol/time.ts";
import { grantShape, inOneYear, SignerFields } from "./signer-fields.tsx";
import { tokenCall } from "./token-call.ts";

type GrantProps = { token: Token; label: string; signer?: Partial<Signer> };

export function GrantDialog({ token, label, signer }: GrantProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">{label}</Button>}
      title="Set a signer's limits"
      description={`Lets this key sign vouchers that mint ${token.symbol} to anyone. The budget replaces what it has left.`}
      chainId={token.chainId}
      schema={z.object({ address: field.recipient, ...grantShape })}
      defaults={{
        address: signer?.address,
        budget: signer?.budget,
        expiresAt: signer?.active ? signer.expiresAt : inOneYear(),
      }}
      toCall={({ address, budget, expiresAt }) =>
        tokenCall(token, "setSigner", [address, parseAmount(budget, token), BigInt(toSeconds(expiresAt))])
      }
      submit="Set limits"
      done="The signer's limits are set"
    >
      <AddressField name="address" label="Signer" />
      <SignerFields symbol={token.symbol} />
    </TransactionDialog>
  );
}

export function RevokeDialog({ token, address }: { token: Token; address: Address }): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Revoke</Button>}
      title={`Revoke ${shortAddress(address)}`}
      description="Every voucher that it signed stops working. They would work again if you gave it a new budget."
      chainId={token.chainId}
      schema={z.object({})}
      toCall={() => tokenCall(token, "setSigner", [address, 0n, 0n])}
      submit="Revoke signer"
      done="The signer is revoked"
      danger
    />
  );
}
