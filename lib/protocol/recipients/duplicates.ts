import { forEachYielding } from "../for-each-yielding.ts";
import { rangeProblem } from "./cells/amounts.ts";
import { addAmounts } from "./cells/numbers.ts";
import type { Report } from "./report.ts";
import type { ListOptions, Recipient } from "./types.ts";

/** Gives each address once, at its first line. */
export async function mergeDuplicates(
  rows: Recipient[],
  options: ListOptions,
  report: Report,
): Promise<Recipient[]> {
  const firsts = new Map<string, Recipient>();
  await forEachYielding(rows, (row) => {
    const { line, address, amount } = row;
    const first = firsts.get(address);
    if (!first) {
      firsts.set(address, row);
      return;
    }
    const repeat = `${address} is also on line ${first.line}`;
    if (!options.duplicates) {
      report.addProblem(line, `${repeat}. Add the amounts up, or keep the first.`, "duplicates");
    } else if (
      options.duplicates === "sum" &&
      (first.price !== row.price || first.currency !== row.currency)
    ) {
      report.addProblem(line, `${repeat}, at another price. Remove one.`);
    } else if (options.duplicates === "first" || (first.amount === null && amount === null)) {
      report.warn(line, `Left out: ${repeat}.`);
    } else if (first.amount === null || amount === null) {
      report.addProblem(line, `${repeat}, and only one of the two has an amount. Remove one.`);
    } else {
      const sum = addAmounts(first.amount, amount);
      const problem = rangeProblem(sum, options.decimals);
      if (problem) return report.addProblem(line, `${repeat}, and their sum is too large. ${problem}`);
      first.amount = sum;
      report.warn(line, `${repeat}, so ${amount} is added there.`);
    }
  });
  return [...firsts.values()];
}
