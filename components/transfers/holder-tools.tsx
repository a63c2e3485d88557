"use client";

import type { ReactNode } from "react";
import { WithToken } from "@/components/tokens/with-token.tsx";
import { Card } from "@/components/ui/card.tsx";
import { BurnForm } from "./burn-form.tsx";
import { HolderPage } from "./holder-page.tsx";
import { SendForm } from "./send-form.tsx";
import { SignedList } from "./signed-list.tsx";
import { WrapForm } from "./wrap-form.tsx";

export function Send(): ReactNode {
  return (
    <HolderPage title="Send tokens">
      <WithToken>{(token, picker) => <SendForm token={token} picker={picker} />}</WithToken>
      <SignedList />
    </HolderPage>
  );
}

export function Burn(): ReactNode {
  return (
    <HolderPage title="Burn tokens">
      <WithToken>
        {(token, picker) => (
          <Card>
            <BurnForm token={token} picker={picker} />
          </Card>
        )}
      </WithToken>
      <SignedList />
    </HolderPage>
  );
}

export function Wrap(): ReactNode {
  return (
    <HolderPage title="Wrap and unwrap tokens">
      <WithToken wrappers>{(token, picker) => <WrapForm token={token} picker={picker} />}</WithToken>
    </HolderPage>
  );
}
