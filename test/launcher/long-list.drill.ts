import { getAddress, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { adminClient, signIn } from "../support/http.ts";
import { startSandbox } from "../support/sandbox.ts";

test("200,000 rows become a campaign, from which the last can claim", async () => {
  const sandbox = await startSandbox();
  onTestFinished(sandbox.stop);
  const admin = adminClient(sandbox);
  const holder = (await signIn(sandbox.url, privateKeyToAccount(sandbox.wallets.holder.privateKey))).client;
  const others = Array.from({ length: 199_999 }, (_, index) =>
    toHex(2n ** 159n + BigInt(index), { size: 20 }),
  );
  const file = [...others, sandbox.wallets.holder.address].map((address) => `${address},2`).join("\n");
  const recipients = (await admin("POST /api/v1/recipients/parse", `address,amount\n${file}`)).body.rows;
  expect(recipients[0].address).toBe(getAddress(others[0]));
  const rule = { kind: "list", recipients };
  const { body } = await admin("POST /api/v1/campaigns", {
    name: "Long",
    contract: sandbox.contracts.token,
    rule,
  });
  expect(body).toMatchObject({ budget: "400000", rule: { size: 200_000 } });
  expect((await holder(`GET /api/v1/campaigns/${body.id}/claim`)).body.claimable).toBe("2");
});
