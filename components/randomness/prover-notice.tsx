import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice.tsx";
import type { Coordinator } from "@/lib/protocol/api/randomness.ts";

export function ProverNotice({ coordinator }: { coordinator: Coordinator }): ReactNode {
  return (
    coordinator.selfHosted && (
      <Notice>
        This server is the prover. It cannot change a result, since the chain checks each proof, but it sees
        the result first and could withhold it.
      </Notice>
    )
  );
}
