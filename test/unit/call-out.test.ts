import { expect, test } from "vitest";
import { isPublicAddress, outboundRequest } from "../../lib/platform/http/outbound-request.ts";
import { serve } from "../support/serve.ts";

const ALLOWED = { privateHosts: ["127.0.0.1"] };

test("only a global address is public", () => {
  const others =
    `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.2 169.254.1.1 172.16.0.1 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255
    :: ::1 fe80::1 fd00::1 ff02::1 ::ffff:10.0.0.1 ::a00:1 64:ff9b::a00:1 2002:a00:1::`.split(/\s+/);
  expect(others.filter(isPublicAddress)).toEqual([]);
  expect(["93.184.216.34", "172.32.0.1", "::ffff:93.184.216.34", "2606:2800::1"].every(isPublicAddress)).toBe(
    true,
  );
});

test("a private address is not called, however it is spelt, unless its host is allowed", async () => {
  let calls = 0;
  const url = await serve(() => new Response(String(++calls)));
  for (const host of ["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"]) {
    await expect(outboundRequest({ privateHosts: [] }, url.replace("127.0.0.1", host))).rejects.toMatchObject(
      {
        code: "private_address",
      },
    );
  }
  await expect(outboundRequest(ALLOWED, url.replace("127.0.0.1", "localhost"))).rejects.toThrow(
    "COUNTERSIGN_PRIVATE_HOSTS",
  );
  expect(await outboundRequest(ALLOWED, url)).toEqual({ status: 200, text: "1" });
});

test("a redirect is not followed", async () => {
  let calls = 0;
  const target = await serve(() => new Response(String(++calls)));
  expect((await outboundRequest(ALLOWED, await serve(() => Response.redirect(target, 307)))).status).toBe(
    307,
  );
  expect(calls).toBe(0);
});

test("an answer that is too long or too late is given up", async () => {
  await expect(
    outboundRequest(ALLOWED, await serve(() => new Response("a".repeat(300_000)))),
  ).rejects.toThrow("over 256 KiB");
  await expect(
    outboundRequest(ALLOWED, await serve(() => new Promise(() => {})), { seconds: 0.2 }),
  ).rejects.toThrow("did not answer within");
});
