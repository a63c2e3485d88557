import { readLimitedText } from "@x402/core/http";
import { AppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";
import { decodeHeader } from "../../protocol/x402/guard.ts";
import {
  type Requirements,
  requirements,
  type TransferMethod,
  transferMethod,
} from "../../protocol/x402/messages.ts";
import { chainIdOf } from "../../protocol/x402/networks.ts";

/** One way to pay. `raw` is the entry as the server wrote it, which version 2 echoes. */
export type Option = Requirements & { chainId: number; method: TransferMethod; raw: unknown };

export type Terms = { version: 1 | 2; resource?: unknown; extensions?: unknown; options: Option[] };

const MAX_BODY_BYTES = 2 ** 20;
const MAX_OPTIONS = 100;

/** Only `exact` on an EVM chain can be paid. EIP-3009 needs the token's domain, and Permit2 needs version 2. */
function toOption(raw: unknown, version: unknown): Option | [] {
  const terms = requirements.safeParse(raw).data;
  const chainId = chainIdOf(terms?.network ?? "");
  const { assetTransferMethod = "eip3009", ...domain } = terms?.extra ?? {};
  const method = transferMethod.safeParse(assetTransferMethod).data;
  const hasDomain = typeof domain.name === "string" && typeof domain.version === "string";
  const isSignable = method === "permit2" ? version === 2 : hasDomain;
  return terms?.scheme === "exact" && chainId && method && isSignable
    ? { ...terms, chainId, method, raw }
    : [];
}

function termsIn(message: unknown): Terms | undefined {
  const { x402Version: version, accepts, resource, extensions } = (message ?? {}) as Record<string, unknown>;
  const offered: unknown[] = Array.isArray(accepts) ? accepts.slice(0, MAX_OPTIONS) : [];
  const options = offered.flatMap((raw) => toOption(raw, version));
  const isUsable = (version === 1 || version === 2) && options.length > 0;
  return isUsable ? { version, resource, extensions, options } : undefined;
}

/** Reads a 402: its `payment-required` header, or its body if the header is absent or of no use. */
export async function readTerms(response: Response): Promise<Terms> {
  const header = decodeHeader(response.headers.get("payment-required"));
  const inHeader = termsIn(header);
  if (inHeader) {
    await response.body?.cancel();
    return inHeader;
  }
  const body: unknown = await readLimitedText(response, MAX_BODY_BYTES)
    .then(JSON.parse)
    .catch(() => undefined);
  const inBody = termsIn(body);
  if (inBody) return inBody;

  const serverError = [header, body]
    .map((message) => (message as { error?: unknown } | undefined)?.error)
    .find(Boolean);
  throw new AppError(
    "payment_not_possible",
    `The server asks for payment, but neither its payment-required header nor its body has usable "accepts": an entry of the scheme "exact" on an EVM chain, with the token's name and version or through Permit2.${typeof serverError === "string" ? ` It said: ${plainText(serverError, 200)}` : ""}`,
  );
}
