import { AppError, quote } from "../../errors.ts";
import { forEachYielding } from "../../for-each-yielding.ts";
import { unreadableListError } from "../report.ts";
import { type Cell, cleanCell, MAX_CELLS, tooManyError } from "./table.ts";

/** Unlike the result of `JSON.parse`, this keeps lines, every digit of a number, and keys that repeat. */
export type JsonNode = {
  kind: "array" | "object" | "value";
  line: number;
  /** The node's key in its object, or "". */
  key: string;
  cell: Cell;
  children: readonly JsonNode[];
};

type Container = JsonNode & { children: JsonNode[] };
type JsonToken = { text: string; line: number };

const MAX_DEPTH = 32;
const NO_CHILDREN: readonly JsonNode[] = [];
/**
 * Matches whitespace, a comment (`// note`), a string (`"a\"b"`), a bare word (`-1.5e3`, `null`) or any one
 * character.
 */
const TOKEN = /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\r\n]|\\.){0,32768}"|[\w.+-]+|[\s\S]/g;
/** Matches `12`, `-0.5` and `1e+18`. */
const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Gives each top-level value, so JSON Lines too. Comments and trailing commas are allowed. */
export async function parseJson(source: string): Promise<JsonNode[]> {
  const root: Container = { kind: "array", line: 1, key: "", cell: "", children: [] };
  const parents: Container[] = [];
  let parent = root;
  let expected: "entry" | "colon" | "value" | "comma" = "entry";
  let key: JsonToken | undefined;
  let nodeCount = 0;
  let lastLine = 1;

  await forEachYielding(tokens(source), (token) => {
    const { text, line } = token;
    lastLine = line;
    const mayClose = parent !== root && (expected === "entry" || expected === "comma");
    if (mayClose && text === (parent.kind === "array" ? "]" : "}")) {
      parent = parents.pop() ?? root;
      expected = "comma";
    } else if (expected === "comma" && text === ",") {
      expected = "entry";
    } else if (expected === "colon" && text === ":") {
      expected = "value";
    } else if (expected === "entry" && parent.kind === "object") {
      key = { text: stringOf(token), line };
      expected = "colon";
    } else if (expected === "colon" || (expected === "comma" && parent !== root)) {
      throw unexpectedTokenError(token);
    } else {
      if (++nodeCount > MAX_CELLS) throw tooManyError(MAX_CELLS, "values");
      const name = key?.text ?? "";
      const start = key?.line ?? line;
      key = undefined;
      if (text === "[" || text === "{") {
        const kind = text === "[" ? "array" : "object";
        const container: Container = { kind, line: start, key: name, cell: "", children: [] };
        parent.children.push(container);
        if (parents.push(parent) > MAX_DEPTH) {
          throw new AppError(
            "too_large",
            `The JSON is nested more than ${MAX_DEPTH} levels deep. Flatten it.`,
          );
        }
        parent = container;
        expected = "entry";
      } else {
        parent.children.push({
          kind: "value",
          line: start,
          key: name,
          cell: cellOf(token),
          children: NO_CHILDREN,
        });
        expected = "comma";
      }
    }
  });
  if (parent !== root) {
    throw unreadableListError(
      `The JSON stops before the ${parent.kind} from line ${parent.line} ends. Is it cut off?`,
      lastLine,
    );
  }
  return root.children;
}

function* tokens(source: string): Generator<JsonToken> {
  let line = 1;
  let count = 0;
  for (const [text] of source.matchAll(TOKEN)) {
    // Matches whitespace, and comments such as `// note` and `/* note */`.
    if (!/^(?:\s|\/[/*])/.test(text)) {
      yield { text, line };
      continue;
    }
    if (++count > MAX_CELLS) throw tooManyError(MAX_CELLS, "comments and gaps");
    for (let at = 0; at < text.length; at++) {
      if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
    }
  }
}

function cellOf(token: JsonToken): Cell {
  const { text } = token;
  if (NUMBER.test(text)) return { text, isNumber: true };
  if (text === "null") return "";
  return text === "true" || text === "false" ? text : stringOf(token);
}

function stringOf(token: JsonToken): string {
  if (token.text.length < 2 || !token.text.startsWith('"')) throw unexpectedTokenError(token);
  try {
    return cleanCell(token.text.includes("\\") ? JSON.parse(token.text) : token.text.slice(1, -1));
  } catch (cause) {
    throw unexpectedTokenError(token, { cause });
  }
}

function unexpectedTokenError({ text, line }: JsonToken, options?: { cause?: unknown }): AppError {
  const cure = "Check the commas, and that text is in double quotes.";
  return unreadableListError(
    `The JSON has an unexpected ${quote(text)} on line ${line}. ${cure}`,
    line,
    undefined,
    options,
  );
}
