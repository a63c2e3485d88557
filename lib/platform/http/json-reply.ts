/** The reply is never compressed, because that takes longer than sending it, whether it is small or large. */
export function jsonReply(body: unknown, status = 200, headers: Record<string, string> = {}): Response {
  return Response.json(body, { status, headers: { "cache-control": "no-store, no-transform", ...headers } });
}
