import { z } from "zod";
import { mediaTypeOf, mediaTypes } from "../files.ts";
import { limits } from "../limits.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { longList } from "./core/long-list.ts";

export const sha256 = z
  .string()
  .regex(/^[0-9a-f]{64}$/, "Give a SHA-256 hash, as 64 lower-case hexadecimal digits.");

const uploaded = z
  .string()
  .refine(
    (name) => /^[0-9a-f]{64}\.[a-z0-9]+$/.test(name) && mediaTypeOf(name),
    `Give an uploaded file's SHA-256 hash, a point and one of: ${Object.keys(mediaTypes).join(", ")}.`,
  );

const item = z.strictObject({
  metadata: z
    .record(z.string(), z.unknown())
    .refine((value) => field.isShallow(value, 12), "Is nested too deeply."),
  image: uploaded.optional().describe("Becomes the metadata's image"),
  animation: uploaded.optional().describe("Becomes its animation_url"),
});

const metadataRequest = z.strictObject({
  items: longList(item, limits.batchItems, "items"),
  firstId: z.int().nonnegative().default(0).describe("The drop's nextTokenIdToMint"),
  hidden: z
    .boolean()
    .default(false)
    .describe("Gets an address that cannot be guessed, and is not pinned before its reveal"),
});

export type MetadataRequest = z.output<typeof metadataRequest>;
export type StoredItem = z.output<typeof item>;

export const fileEndpoints = {
  "POST /api/v1/files/missing": {
    summary: "Tell which of these files have yet to be uploaded",
    access: "operator",
    body: z.object({ hashes: z.array(sha256).max(1_000) }),
    reply: z.object({ missing: z.array(sha256) }),
  },
  "PUT /api/v1/files/:hash": {
    summary: "Upload a file under its SHA-256 hash",
    access: "operator",
    params: z.object({ hash: sha256 }),
    body: "stream",
    maxBytes: limits.fileBytes,
    status: 204,
    reply: z.undefined(),
  },
  "POST /api/v1/metadata": {
    summary:
      "Publish items' metadata under one base URI, each at its token id. The same again gives the same URI",
    access: "operator",
    body: metadataRequest,
    maxBytes: limits.metadataBytes,
    reply: z.object({ baseUri: z.string() }),
  },
  "GET /api/files/:folder/:name": {
    summary: "Read a published file",
    access: "anyone",
    unmetered: true,
    params: z.object({ folder: field.text(100), name: field.text(100) }),
    reply: "*/*",
  },
} satisfies Endpoints;
