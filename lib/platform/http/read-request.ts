import type { z } from "zod";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import { requireValid } from "../../protocol/api/core/require-valid.ts";
import { AppError } from "../../protocol/errors.ts";
import { limits } from "../../protocol/limits.ts";

export type RequestParts = { params: unknown; query: unknown; body: unknown };

/** Reads and checks the parts of a request that its endpoint declares. */
export async function readRequest(
  endpoint: Endpoint,
  request: Request,
  params: unknown,
): Promise<RequestParts> {
  const query = [...new URL(request.url).searchParams].filter(([, value]) => value !== "");
  return {
    params: endpoint.params && (await validate(endpoint.params, params)),
    query: endpoint.query && (await validate(endpoint.query, Object.fromEntries(query))),
    body: endpoint.body && (await readBody(endpoint.body, request, endpoint.maxBytes ?? limits.bodyBytes)),
  };
}

async function readBody(
  schema: NonNullable<Endpoint["body"]>,
  request: Request,
  maxBytes: number,
): Promise<unknown> {
  if (schema === "stream") return chunksOf(request, maxBytes);
  const chunks: Uint8Array[] = [];
  for await (const chunk of chunksOf(request, maxBytes)) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  return schema === "bytes" ? bytes : validate(schema, parseJson(bytes));
}

async function* chunksOf({ headers, body }: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  const tooLargeError = (): AppError =>
    new AppError(
      "too_large",
      `The request is over this route's limit of ${maxBytes / 2 ** 20} MiB. Split it.`,
    );
  if (Number(headers.get("content-length")) > maxBytes) throw tooLargeError();

  const reader = body?.getReader();
  for (let size = 0, next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > maxBytes) throw tooLargeError();
    yield next.value;
  }
}

/** Throws if the JSON is nested too deeply. It counts brackets outside strings, which is much quicker than parsing. */
function assertNestingLimit(bytes: Buffer): void {
  let [depth, inString] = [0, false];
  for (let at = 0; at < bytes.length; at++) {
    const character = String.fromCharCode(bytes[at] as number);
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > limits.bodyNesting)
      throw new AppError(
        "invalid_request",
        `The body is nested more than ${limits.bodyNesting} levels deep.`,
      );
  }
}

function parseJson(bytes: Buffer): unknown {
  assertNestingLimit(bytes);
  const text = new TextDecoder().decode(bytes);
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    throw new AppError(
      "invalid_json",
      `The body is not JSON: ${(error as SyntaxError).message}.`,
      undefined,
      { cause: error },
    );
  }
}

async function validate(schema: z.ZodType, value: unknown): Promise<unknown> {
  return requireValid(await schema.safeParseAsync(value));
}
