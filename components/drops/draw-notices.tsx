"use client";

import type { ReactNode } from "react";
import { FundingNotice } from "@/components/randomness/funding-notice.tsx";
import { useCoordinator, useFunding } from "@/components/randomness/use-randomness.ts";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import type { Batch } from "@/lib/protocol/api/drops.ts";

/** Warns of each fair batch whose draw cannot be paid for, and gives the deadline of each draw that waits. */
export function DrawNotices({ chainId, batches }: { chainId: number; batches: Batch[] }): ReactNode {
  return batches.map(
    ({ index, fair }) =>
      (fair?.stage === "ready" || fair?.stage === "requested") && (
        <DrawNotice key={index} chainId={chainId} name={`Batch ${index + 1}`} fair={fair} />
      ),
  );
}

type Props = { chainId: number; name: string; fair: NonNullable<Batch["fair"]> };

function DrawNotice({ chainId, name, fair: { contract, request, genuine } }: Props): ReactNode {
  const { data: funding, error } = useFunding(chainId, contract, request ?? undefined);
  const coordinator = useCoordinator(chainId).data?.coordinator;
  if (!funding) return genuine && <ErrorNotice error={error} />;
  if (funding.expired) {
    return (
      <Notice tone="bad">{`${name} was not answered by ${funding.deadline}, so Chainlink has dropped its only draw. It stays hidden unless Chainlink's support answers the request.`}</Notice>
    );
  }
  return (
    <FundingNotice
      lead={request ? `${name} is waiting for its only draw.` : `${name} cannot be drawn yet.`}
      funding={funding}
      // Another shuffler's subscription may be on another coordinator, where the same id is someone else's.
      coordinator={genuine ? coordinator : undefined}
    />
  );
}
