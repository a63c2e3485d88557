import { createPublicClient, http } from "viem";
import type { ChainConfig } from "./config.ts";
import { configurationError } from "./startup-error.ts";

const PATIENCE_MS = 5_000;

function askChainId(url: string): Promise<number | undefined> {
  const transport = http(url, { timeout: PATIENCE_MS, retryCount: 1 });
  return createPublicClient({ transport })
    .getChainId()
    .catch(() => undefined);
}

/**
 * Refuses a node of another chain, and a chain none of whose nodes answers. A URL may hold a key, so nodes are
 * named by their place in the list.
 */
export async function checkNodes(chains: ChainConfig[], warn: (message: string) => void): Promise<void> {
  async function problemsOf({ id, rpcUrls }: ChainConfig): Promise<string[]> {
    const answers = await Promise.all(rpcUrls.map(askChainId));
    const name = `COUNTERSIGN_RPC_${id}`;
    if (answers.every((answer) => answer === undefined)) {
      return [`${name}: No node answers. Check the URL, and its key if it has one.`];
    }
    return answers.flatMap((answer, index) => {
      const node = `${name}: Node ${index + 1}`;
      if (answer === undefined) warn(`${node} does not answer, so its chain could not be checked`);
      else if (answer !== id) return [`${node} is on chain ${answer}. Give a node of chain ${id}.`];
      return [];
    });
  }

  const problems = (await Promise.all(chains.map(problemsOf))).flat();
  if (problems.length > 0) throw configurationError(problems);
}
