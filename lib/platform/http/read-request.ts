import type { z } from "zod";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import { orInvalid } from "../../protocol/api/core/or-invalid.ts";
import { AppError, refuse } from "../../protocol/errors.ts";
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
    params: endpoint.params && (await check(endpoint.params, params)),
    query: endpoint.query && (await check(endpoint.query, Object.fromEntries(query))),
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
  return schema === "bytes" ? bytes : check(schema, parseJson(bytes));
}

async function* chunksOf({ headers, body }: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  const tooLarge = (): AppError =>
    new AppError(
      "too_large",
      `The request is over this route's limit of ${maxBytes / 2 ** 20} MiB. Split it.`,
    );
  if (Number(headers.get("content-length")) > maxBytes) throw tooLarge();

  const reader = body?.getReader();
  for (let size = 0, next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > maxBytes) throw tooLarge();
    yield next.value;
  }
}

/** Counts brackets outside strings, which is much quicker than parsing. */
function checkNesting(bytes: Buffer): void {
  let [depth, inString] = [0, false];
  for (let at = 0; at < bytes.length; at++) {
    const mark = String.fromCharCode(bytes[at] as number);
    if (mark === '"') inString = !inString;
    else if (inString) at += mark === "\\" ? 1 : 0;
    else if (mark === "]" || mark === "}") depth--;
    else if ((mark === "[" || mark === "{") && ++depth > limits.bodyNesting)
      refuse(`The body is nested more than ${limits.bodyNesting} levels deep.`);
  }
}

function parseJson(bytes: Buffer): unknown {
  checkNesting(bytes);
  const text = new TextDecoder().decode(bytes);
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    throw new AppError("invalid_json", `The body is not JSON: ${(error as SyntaxError).message}.`);
  }
}

async function check(schema: z.ZodType, value: unknown): Promise<unknown> {
  return orInvalid(await schema.safeParseAsync(value));
}
