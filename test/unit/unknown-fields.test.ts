import { expect, test } from "vitest";
import { z } from "zod";
import { api } from "../../lib/protocol/api/index.ts";

/** A relay's fields are all signed or required, so a misspelt one cannot change what it does. */
const LENIENT = ["POST /api/v1/relays", "POST /api/v1/relays/batch"];

const takesUnknownFields = (schema): boolean =>
  typeof schema === "object" &&
  schema !== null &&
  ((schema.properties && schema.additionalProperties !== false) ||
    Object.values(schema).some(takesUnknownFields));

test("every request that creates something refuses unknown fields, at any depth", () => {
  const lenient = Object.entries(api).filter(
    ([, { creates, body }]) =>
      creates &&
      body instanceof z.ZodType &&
      takesUnknownFields(z.toJSONSchema(body, { io: "input", unrepresentable: "any" })),
  );
  expect(lenient.map(([name]) => name)).toEqual(LENIENT);
});

test("a misspelt quantity on a claim is refused, and no body at all claims everything", () => {
  const { body } = api["POST /api/v1/campaigns/:id/claim"];
  expect(body.safeParse({ quantiy: "1" }).error?.issues).toMatchObject([{ keys: ["quantiy"] }]);
  expect(body.parse(undefined)).toEqual({});
});
