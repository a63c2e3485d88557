import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ruleFor } from "../../lib/features/campaigns/rules/index.ts";
import { RULE_KINDS, ruleRequest } from "../../lib/protocol/campaigns/rules.ts";

test.each(["from-a-newer-version", "constructor"])(
  "a stored rule of the unknown kind %s is an error",
  (kind) => {
    expect(() => ruleFor(kind as never)).toThrow(`This version has no campaign rule called "${kind}".`);
  },
);

test("a request with an unknown kind is told every kind that exists", () => {
  const [{ message }] = ruleRequest.safeParse({ kind: "friends" }).error.issues;
  expect(message).toMatch(/^Give a rule whose kind is ("\w+", )+"\w+" or "\w+"\.$/);
  expect(message.match(/(?<=")\w+(?=")/g)).toEqual(RULE_KINDS);
});

test.each(RULE_KINDS)("the %s rule has a row in docs/campaigns.md", (kind) => {
  const page = readFileSync(new URL("../../docs/campaigns.md", import.meta.url), "utf8");
  expect(page).toContain(`\n| \`${kind}\` |`);
});
