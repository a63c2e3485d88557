import { quote } from "../../errors.ts";
import { forEachYielding } from "../../for-each-yielding.ts";
import { looksLikeRecipient } from "../cells/address-patterns.ts";
import { namesAmount } from "../layout/heading-roles.ts";
import { quoteAll, type Report, unreadableListError } from "../report.ts";
import { type JsonNode, parseJson } from "./json-tree.ts";
import { MAX_COLUMNS, type Row, RowCollector, type Table, textOf, tooManyError } from "./table.ts";

export async function readJsonTable(text: string, report: Report): Promise<Table> {
  const roots = await parseJson(text);
  const collector = new RowCollector();
  const columns = new Map<string, { name: string; index: number }>();

  function columnOf(name: string): number {
    const column = columns.get(name.toLowerCase()) ?? { name, index: columns.size };
    if (columns.set(name.toLowerCase(), column).size > MAX_COLUMNS) throw tooManyError(MAX_COLUMNS, "keys");
    return column.index;
  }

  function fill(row: Row, node: JsonNode, prefix: string): Row {
    for (const field of node.children) {
      const name = prefix + field.key;
      if (field.kind === "object") {
        fill(row, field, `${name}.`);
        continue;
      }
      const column = columnOf(name);
      if (row.cells[column] !== undefined) row.problem = `The key ${quote(name)} is here twice. Keep one.`;
      row.cells[column] = field.kind === "array" ? "[…]" : field.cell;
    }
    return row;
  }

  function rowOf(node: JsonNode): Row {
    const row: Row = { line: node.line, cells: [] };
    if (node.kind === "array") row.cells = node.children.map((item) => item.cell);
    else if (node.kind === "object") fill(row, node, "");
    else row.cells[columns.get("address")?.index ?? 0] = node.cell;
    const isNested = node.kind === "array" && node.children.some((item) => item.kind !== "value");
    if (isNested) row.problem = "This entry is a list within the list. Make them one flat list.";
    return row;
  }

  function rowOfEntry(entry: JsonNode): Row {
    const row: Row = { line: entry.line, cells: [] };
    row.cells[columnOf("address")] = entry.key;
    if (entry.kind === "object") return fill(row, entry, entry.children.some(isNamedAddress) ? "info." : "");
    if (entry.cell !== "true") row.cells[columnOf("amount")] = entry.kind === "array" ? "[…]" : entry.cell;
    return row;
  }

  function* rows(): Generator<Row> {
    for (const record of roots.length === 1 && roots[0] ? recordsIn(roots[0], report) : roots) {
      if (isAddressMap(record)) for (const entry of record.children) yield rowOfEntry(entry);
      else yield rowOf(record);
    }
  }

  await forEachYielding(rows(), (row) => collector.add(row));
  const cells = [...columns.values()].map(({ name }) => name);
  return {
    rows: collector.rows,
    header: cells.length > 0 ? { line: 1, cells } : undefined,
    pointIsDecimal: true,
  };
}

const isNamedAddress = (node: JsonNode): boolean => node.key.toLowerCase() === "address";

function isAddressMap(node: JsonNode): boolean {
  return node.kind === "object" && node.children.some(({ key }) => looksLikeRecipient(key));
}

function holdsAddress(node: JsonNode): boolean {
  return looksLikeRecipient(textOf(node.cell)) || isAddressMap(node) || node.children.some(holdsAddress);
}

type FoundList = { list: JsonNode; siblings: readonly JsonNode[] };

function listsIn(node: JsonNode, siblings: readonly JsonNode[] = []): FoundList[] {
  if (node.kind === "object" && !isAddressMap(node))
    return node.children.flatMap((child) => listsIn(child, node.children));
  return node.kind !== "value" && holdsAddress(node) ? [{ list: node, siblings }] : [];
}

/** Looks through a wrapper such as `{ "name": …, "recipients": […] }`. */
function recordsIn(root: JsonNode, report: Report): readonly JsonNode[] {
  const [found, second] = listsIn(root);
  if (!found) return root.kind === "array" ? root.children : [root];
  const { list, siblings } = found;
  if (second) {
    const keys = quoteAll([list.key, second.list.key]);
    throw unreadableListError(`The JSON has addresses under both ${keys}. Keep one list.`, second.list.line);
  }

  const beside = siblings.slice(0, MAX_COLUMNS).find((node) => node !== list && namesAmount(node.key));
  const isFlat = list.kind === "array" && list.children.every((item) => item.kind === "value");
  if (beside?.kind === "array" && isFlat) return pairUp(list, beside);
  if (beside) report.warn(beside.line, `${quote(beside.key)} is outside the list, so it is not used.`);
  return list.kind === "array" ? list.children : [list];
}

/** `{ "recipients": […], "amounts": […] }`, as a contract call takes them. */
function pairUp(addresses: JsonNode, amounts: JsonNode): JsonNode[] {
  if (addresses.children.length !== amounts.children.length) {
    const keys = quoteAll([addresses.key, amounts.key]);
    throw unreadableListError(`${keys} differ in length. Give each address one amount.`, amounts.line);
  }
  return addresses.children.map((address, index) => ({
    ...address,
    kind: "array",
    children: [address, amounts.children[index] ?? address],
  }));
}
