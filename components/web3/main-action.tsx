import type { ComponentProps, ReactNode } from "react";
import { TransactionButton } from "./transaction-button.tsx";
import { TransactionNotice } from "./transaction-notice.tsx";

/** The main button of a public page, above a note that says what pressing it allows. */
export function MainAction({
  note,
  ...button
}: ComponentProps<typeof TransactionButton> & { note: ReactNode }): ReactNode {
  return (
    <div className="flex flex-col gap-3">
      <TransactionNotice transaction={button.transaction} />
      <TransactionButton type="submit" size="large" {...button} />
      <p className="text-center text-[13px] text-muted">{note}</p>
    </div>
  );
}
