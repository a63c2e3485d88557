/** Never compressed: that takes longer than sending it, for a small reply and for a large batch alike. */
export function jsonReply(body: unknown, status = 200, headers: Record<string, string> = {}): Response {
  return Response.json(body, { status, headers: { "cache-control": "no-store, no-transform", ...headers } });
}
