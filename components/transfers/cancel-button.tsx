"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { readDomain } from "@/lib/protocol/signatures/read-domain.ts";
import { signAuthorization } from "@/lib/sdk/tokens/sign-authorization.ts";
import { cancelCall } from "@/lib/sdk/tokens/submit-authorization.ts";
import type { SignedSpend } from "./authorization-storage.ts";
import { useGasless } from "./use-gasless.ts";

export function CancelButton({ chainId, contract, message: { from, nonce } }: SignedSpend): ReactNode {
  const gasless = useGasless({ chainId, address: contract })?.gasless;
  return (
    <TransactionDialog
      trigger={<Button size="small">Cancel</Button>}
      title="Cancel this authorization"
      description={`Once the cancellation lands, nobody can submit it. Until then, someone still can. ${gasless ? "You pay no gas." : "Your wallet pays the gas."}`}
      chainId={chainId}
      schema={z.object({})}
      toCall={async (_, { reader, wallet }) => [await cancelCall(reader, wallet, contract, nonce)]}
      expectedLog={{ token: contract, nonce }}
      relay={
        gasless &&
        (async (connect) => {
          const wallet = await connect();
          return signAuthorization(wallet, await readDomain(wallet, contract), "cancelAuthorization", {
            authorizer: from,
            nonce,
          });
        })
      }
      submit="Cancel it"
      done="It is cancelled"
      danger
    />
  );
}
