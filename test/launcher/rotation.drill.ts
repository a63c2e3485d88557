import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { recoverMessageAddress } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../support/folders.ts";
import { adminClient, httpClient } from "../support/http.ts";
import { launch } from "../support/launcher.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

test("after two rotations every key and token still works, and the old admin key and secret are gone", async () => {
  const data = temporaryFolder();
  let sandbox = await startSandbox({ data });
  onTestFinished(async () => {
    await sandbox.stop();
    rmSync(data, { recursive: true });
  });
  const secrets = () => readFileSync(join(data, "secrets.json"), "utf8");

  async function observe({ url, admin }: Sandbox) {
    const login = await fetch(`${url}/sandbox/login?name=player`, { redirect: "manual" });
    const payload = new URLSearchParams(login.headers.get("location")?.split("#")[1]).get("payload") ?? "";
    const wallet = admin.embeddedWallet();
    await wallet.connect({ strategy: "auth_endpoint", payload });
    return {
      signer: (await admin.request("GET /api/v1/server")).voucherSigner,
      key: await admin.request("POST /api/v1/keys", { body: {}, idempotencyKey: "first" }),
      signature: await wallet.wallet().account.signMessage?.({ message: "a" }),
    };
  }
  const [before, { secret, adminKey }] = [await observe(sandbox), JSON.parse(secrets())];
  const { accessToken } = (
    await adminClient(sandbox)("POST /api/v1/access-tokens", { policies: [{ type: "eoa:signMessage" }] })
  ).body;
  expect(await launch(["rotate", "--data", data]).exited).toBe(1);
  await sandbox.stop();

  for (const _ of [1, 2]) expect(await launch(["rotate", "--data", data]).exited).toBe(0);
  await (await startSandbox({ data })).stop();
  expect(secrets()).not.toContain(secret);
  sandbox = await startSandbox({ data });

  expect(await observe(sandbox)).toEqual(before);
  const sign = (bearer: string) =>
    httpClient(sandbox.url, { authorization: `Bearer ${bearer}` })(
      `POST /api/v1/keys/${before.key.address}/sign-message`,
      { message: "a" },
    );
  expect(await recoverMessageAddress({ message: "a", ...(await sign(accessToken)).body })).toBe(
    before.key.address,
  );
  expect((await sign(adminKey)).status).toBe(401);
});
