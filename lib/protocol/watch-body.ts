/** Returns a copy of the response that calls `onEnd` when its body has been read, has broken off or is cancelled. */
export function watchBody(
  response: Response,
  onEnd: (outcome: "read" | "broken" | "cancelled") => unknown,
): Response {
  const reader = response.body?.getReader();
  if (!reader) return response;
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(stream) {
        const { done, value } = await reader.read().catch(async (error: unknown) => {
          await onEnd("broken");
          throw error;
        });
        if (!done) return stream.enqueue(value);
        await onEnd("read");
        stream.close();
      },
      async cancel(reason) {
        await onEnd("cancelled");
        await reader.cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );
  return new Response(body, response);
}
