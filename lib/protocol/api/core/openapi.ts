import { z } from "zod";
import { api } from "../index.ts";
import type { Access, Endpoint } from "./endpoint.ts";
import { itemsOfList } from "./long-list.ts";

type Json = Record<string, unknown>;

const security: Record<Access, Json[]> = {
  anyone: [],
  wallet: [{ session: [] }],
  embedded: [{ bearer: [] }],
  user: [{ bearer: [] }, { session: [] }],
  operator: [{ bearer: [] }, { session: [] }],
};

const errorReply = z.object({
  error: z.object({ code: z.string(), message: z.string(), details: z.unknown().optional() }),
});

function schemaOf(schema: z.ZodType): Json {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const item = itemsOfList.get(zodSchema);
      if (item) jsonSchema.items = schemaOf(item);
    },
  });
  return rest;
}

function contentOf(schema: z.ZodType | string): Json {
  if (typeof schema !== "string") return { "application/json": { schema: schemaOf(schema) } };
  return { [schema.includes("/") ? schema : "*/*"]: {} };
}

function parametersOf(object: z.ZodObject | undefined, place: "path" | "query"): Json[] {
  return Object.entries<z.ZodType>(object?.shape ?? {}).map(([name, schema]) => ({
    name,
    in: place,
    required: place === "path",
    schema: schemaOf(schema),
  }));
}

function operationOf(endpoint: Endpoint): Json {
  const idempotencyKey = {
    name: "Idempotency-Key",
    in: "header",
    schema: { type: "string", maxLength: 255 },
  };
  return {
    summary: endpoint.summary,
    security: security[endpoint.access],
    "x-access": endpoint.access,
    "x-policy": endpoint.operation,
    parameters: [
      ...parametersOf(endpoint.params, "path"),
      ...parametersOf(endpoint.query, "query"),
      ...(endpoint.creates ? [idempotencyKey] : []),
    ],
    requestBody: endpoint.body && { required: true, content: contentOf(endpoint.body) },
    responses: {
      [endpoint.status ?? 200]: {
        description: "Success",
        content: endpoint.status === 204 ? undefined : contentOf(endpoint.reply),
      },
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

export function openApiDocument(url: string): Json {
  const paths: Record<string, Json> = {};
  for (const [route, endpoint] of Object.entries<Endpoint>(api)) {
    const [method = "", path = ""] = route.replace(/:(\w+)/g, "{$1}").split(" ");
    paths[path] = { ...paths[path], [method.toLowerCase()]: operationOf(endpoint) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Countersign", version: "1" },
    servers: [{ url }],
    paths,
    components: {
      responses: { Error: { description: "What went wrong, and its cure", content: contentOf(errorReply) } },
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        session: {
          type: "apiKey",
          in: "cookie",
          name: `${url.startsWith("https:") ? "__Secure-" : ""}next-auth.session-token`,
        },
      },
    },
  };
}
