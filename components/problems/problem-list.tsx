"use client";

import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { WithLocalTimes } from "@/components/ui/time.tsx";
import { ChainName } from "@/components/web3/on-chain.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { addressPath } from "@/lib/protocol/paths.ts";

type Props = {
  /** A message to leave out, because the page already shows it elsewhere. */
  except?: string | null;
};

/**
 * Shows operators the problems that the server cannot fix by itself. It renders nothing if there are none.
 */
export function ProblemList({ except }: Props): ReactNode {
  const isOperator = Boolean(useUser()?.isOperator);
  const { data, error } = useApi("GET /api/v1/problems", {}, { enabled: isOperator });
  if (!isOperator) return null;
  if (error) return <ErrorNotice error={error} />;
  const problems = data?.items.filter(({ message }) => message !== except) ?? [];
  if (problems.length === 0) return null;

  // Two problems can be identical, and are then shown once.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return (
    <Card
      flush
      title="Needs attention"
      description="The server cannot get past these by itself. Each one disappears once it is fixed."
    >
      <ul aria-label="Problems" className="divide-y">
        {[...distinct].map(([key, { chainId, contract, message }]) => (
          <li key={key} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-5 py-3.5">
            <div className="flex min-w-56 flex-1 gap-3">
              <CircleAlert className="mt-0.5 size-4 shrink-0 text-bad" />
              <div className="min-w-0">
                <p className="font-medium">
                  {chainId === null ? "This server" : <ChainName chainId={chainId} />}
                </p>
                <p className="wrap-anywhere text-muted">
                  <WithLocalTimes text={message} />
                </p>
              </div>
            </div>
            {chainId !== null && contract && (
              <div className="max-sm:ml-7">
                <ButtonLink size="small" href={addressPath({ chainId, address: contract })} prefetch={false}>
                  Open the contract
                </ButtonLink>
              </div>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
