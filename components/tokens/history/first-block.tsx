"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainName } from "@/components/web3/on-chain.tsx";
import { digits } from "@/lib/protocol/api/core/fields.ts";
import { AppError } from "@/lib/protocol/errors.ts";

export const FIRST_BLOCK_HINT = "A block explorer shows it, under the contract's creation.";

/**
 * If the error says that the server could not find a contract's first block, returns the id of that chain.
 */
export function chainNeedingFirstBlock(error: unknown): number | undefined {
  const needsFirstBlock = error instanceof AppError && error.code === "first_block_unknown";
  return needsFirstBlock ? (error.details as { chainId: number }).chainId : undefined;
}

export function FirstBlockField({
  hint = FIRST_BLOCK_HINT,
  optional,
}: {
  hint?: string;
  optional?: boolean;
}): ReactNode {
  return <TextField name="fromBlock" label="Deployed in block" inputMode="numeric" {...{ hint, optional }} />;
}

const schema = z.object({ fromBlock: digits });

type Props = { chainId: number; contract: string; onAnswer(fromBlock: number): void };

/**
 * Asks for a contract's first block. A setup page shows this form only after the server has failed to find
 * the block.
 */
export function FirstBlockPrompt({ chainId, contract, onAnswer }: Props): ReactNode {
  const why = (
    <>
      <ChainName chainId={chainId} />
      's node no longer knows when <span className="wrap-anywhere">{contract}</span> was deployed, and the
      server has to read it from its start.
    </>
  );
  return (
    <Card title="In which block was it deployed?" description={why}>
      <Form form={useSchemaForm(schema)} onSubmit={({ fromBlock }) => onAnswer(fromBlock)}>
        <FirstBlockField />
        <FormFooter>
          <Button type="submit" variant="primary">
            Continue
          </Button>
        </FormFooter>
      </Form>
    </Card>
  );
}
