import type { Chain } from "../../../lib/platform/chain/chains.ts";
import { knownChains } from "../../../lib/platform/config/known-chains.ts";
import { openingFees, readMarket } from "../../../lib/platform/relayer/gas/fees.ts";
import type { Report } from "../report.ts";
import { describeFreePlans } from "./idle-cost.ts";
import { judges, loadOn, type NodeRequirements } from "./judge-node.ts";
import { probeNode } from "./probe-node.ts";

const DEFAULT_BLOCK_SECONDS = 2;

/**
 * Probes the nodes that answer, and reports what their limits mean for this server. A URL may hold a key, so the
 * report names each node by its position in the list.
 */
export async function examineNodes(
  chain: Chain,
  answering: string[],
  usage: Pick<NodeRequirements, "contracts" | "hasBridge">,
  report: Report,
): Promise<void> {
  const nodes = await Promise.all(answering.map((url) => probeNode(url, chain.id)));
  const feePerGas = await readMarket(chain).then(
    (market) => openingFees(market, chain.relaying.feeCeiling).maxFeePerGas,
    () => undefined,
  );
  const measured = nodes.find(({ blockSeconds }) => blockSeconds)?.blockSeconds;
  const needs: NodeRequirements = {
    ...usage,
    chain,
    feePerGas,
    blockSeconds: knownChains[chain.id]?.blockSeconds ?? measured ?? DEFAULT_BLOCK_SECONDS,
    freshestSeconds: Math.min(...nodes.map(({ head }) => head?.ageSeconds ?? Number.POSITIVE_INFINITY)),
  };

  for (const [index, facts] of nodes.entries()) {
    const position = chain.rpcUrls.indexOf(answering[index] as string) + 1;
    for (const [subject, judge] of Object.entries(judges)) {
      const [verdict, message] = judge(facts, needs) ?? [];
      if (!verdict || !message) continue;
      const label = `${chain.name}, node ${position}, ${subject}`;
      const hasSpare = nodes.some((other) => other.head && judge(other, needs)?.[0] !== "unfit");
      if (verdict !== "unfit") report[verdict](label, message);
      else if (hasSpare)
        report.note(label, `${message.replace(/\.?$/, ".")} For now, another node stands in for it.`);
      else report.fault(label, message);
    }
  }
  report.fine(`${chain.name}, free plans`, describeFreePlans(loadOn({}, needs)));
}
