import { causesOf } from "../../protocol/causes.ts";
import { nodeErrorMessage } from "../chain/failures.ts";
import { singleNodeClient } from "../chain/single-node-client.ts";
import { type CertificateFault, certificateFault } from "./certificate-fault.ts";
import type { ChainConfig } from "./config.ts";
import { secretHider } from "./hide-secrets.ts";
import { configurationError } from "./startup-error.ts";

const REQUEST_BUDGET = { ms: 8_000, requests: 6 };

const CERTIFICATE_ADVICE: Record<CertificateFault, string> = {
  "unknown authority":
    "has a certificate from an authority that this machine does not know. Set NODE_EXTRA_CA_CERTS to the path of that authority's certificate",
  "wrong name": "has a certificate for another host name. Use the name that is on it",
  "out of date":
    "has a certificate that has expired or is not yet valid. Renew it, or set this machine's clock",
};

type Answer = { chainId: number } | { failure: string };

async function askChainId(url: string, hide: (text: string) => string): Promise<Answer> {
  try {
    return { chainId: Number(await singleNodeClient(url, REQUEST_BUDGET).ask("eth_chainId")) };
  } catch (error) {
    const fault = certificateFault(error);
    if (fault) return { failure: CERTIFICATE_ADVICE[fault] };
    const refused = causesOf(error).some(({ name, status }) => status || name === "RpcRequestError");
    return { failure: refused ? `refuses: ${hide(nodeErrorMessage(error))}` : "does not answer" };
  }
}

/**
 * Returns the URLs of the nodes that answer. Throws if a node is on another chain, or if none of a chain's nodes
 * answers. A URL may hold a key, so messages name each node by its position in the list.
 */
export async function checkNodes(chains: ChainConfig[], warn: (message: string) => void): Promise<string[]> {
  const hide = secretHider({ chains });
  const answering: string[] = [];

  async function problemsOf({ id, rpcUrls }: ChainConfig): Promise<string[]> {
    const answers = await Promise.all(rpcUrls.map((url) => askChainId(url, hide)));
    const name = `COUNTERSIGN_RPC_${id}`;
    const failures = answers.flatMap((answer, index) =>
      "failure" in answer ? [`Node ${index + 1} ${answer.failure.replace(/\.$/, "")}.`] : [],
    );
    if (failures.length === answers.length)
      return [`${name}: No node answers. Check the URL, and its key if it has one. ${failures.join(" ")}`];
    for (const failure of failures) warn(`${name}: ${failure} Its chain could not be checked`);
    answering.push(...rpcUrls.filter((_, index) => "chainId" in (answers[index] as Answer)));
    return answers.flatMap((answer, index) =>
      "chainId" in answer && answer.chainId !== id
        ? [`${name}: Node ${index + 1} is on chain ${answer.chainId}. Give a node of chain ${id}.`]
        : [],
    );
  }

  const problems = (await Promise.all(chains.map(problemsOf))).flat();
  if (problems.length > 0) throw configurationError(problems);
  return answering;
}
