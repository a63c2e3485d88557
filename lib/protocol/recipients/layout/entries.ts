import { quote } from "../../errors.ts";
import { forEachYielding } from "../../for-each-yielding.ts";
import { limits } from "../../limits.ts";
import { withoutRemark } from "../cells/address-patterns.ts";
import { type Cell, filledTexts, type Row, textOf, tooManyError } from "../formats/table.ts";
import type { Report } from "../report.ts";
import type { ListOptions } from "../types.ts";
import { type Body, holdsRecipient, quoteRow } from "./header.ts";
import { namesTotal } from "./heading-roles.ts";
import type { Layout } from "./measure-columns.ts";
import { shapeProblem } from "./row-shape.ts";

/** A row cut down to the cells that count, none of them read yet. */
export type Entry = { line: number; recipient: string; amount: Cell; price?: Cell; currency?: Cell };

/** Keeps the rows whose shape is sound, and reports each of the others. */
export async function findEntries(
  body: Body,
  layout: Layout,
  options: ListOptions,
  report: Report,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const lastLine = body.rows.findLast(holdsRecipient)?.line ?? Number.POSITIVE_INFINITY;
  const headerWidth = body.header?.cells.length ?? 0;
  const isChosen = options.amountColumn !== undefined;
  const tokenProblem = oneTokenOnly(layout);
  await forEachYielding(body.rows, (row) => {
    const { line, cells } = row;
    const recipient = withoutRemark(textOf(cells[layout.address.index]));
    const amount = (layout.amount && cells[layout.amount.index]) ?? "";
    // A row with `0x` or a run of 30 letters and digits may hold a damaged address, so it is not a remark.
    const isRemark = !holdsRecipient(row) && !filledTexts(row).some((text) => /0x|\w{30}/i.test(text));
    if (isRemark && filledTexts(row).some(namesTotal)) {
      report.warn(line, `Left out, as it is a total: ${quoteRow(row)}.`);
    } else if (isRemark && line > lastLine && body.mayHaveNotes && isSentence(row, amount)) {
      report.warn(line, `Left out, as it is a note below the list: ${quoteRow(row)}.`);
    } else {
      const problem = row.problem ?? shapeProblem(row, headerWidth, layout, isChosen) ?? tokenProblem(row);
      if (problem) report.addProblem(line, problem);
      else
        entries.push({
          line,
          recipient,
          amount,
          price: layout.price && cells[layout.price.index],
          currency: layout.currency && cells[layout.currency.index],
        });
    }
  });
  if (entries.length > limits.listRows) throw tooManyError(limits.listRows, "rows");
  return entries;
}

function isSentence(row: Row, amount: Cell): boolean {
  const words = filledTexts(row).join(" ").split(" ");
  return row.separator === " " ? words.length > 2 : words.length > 1 && textOf(amount) === "";
}

/** A list is for one token, so each row must name the same one as the first. */
function oneTokenOnly({ tokens }: Layout): (row: Row) => string | undefined {
  let first: { line: number; token: string } | undefined;
  return ({ line, cells }) => {
    if (tokens.length === 0) return undefined;
    const texts = tokens.map(({ index }) => textOf(cells[index]));
    // Matches `NFT`, `erc721` and `ERC-1155`.
    if (texts.some((text) => /^(?:nft|erc-?721|erc-?1155)$/i.test(text))) {
      return "This row sends an NFT, not an amount of a token. Remove it.";
    }
    // `erc20` and `ERC-20` name a standard, not a token.
    const token = texts.filter((text) => text && !/^erc-?20$/i.test(text)).join(" ");
    first ??= { line, token };
    if (token.toLowerCase() === first.token.toLowerCase()) return undefined;
    const [here, there] = [token, first.token].map((name) => (name ? quote(name) : "no named token"));
    return `This row is for ${here}, but line ${first.line} is for ${there}. Keep to one token in a list.`;
  };
}
