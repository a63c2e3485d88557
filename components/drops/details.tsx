"use client";

import type { ReactNode } from "react";
import { stringToBytes } from "viem";
import { z } from "zod";
import { request } from "@/components/data/api.ts";
import { FileField, TextareaField } from "@/components/ui/fields.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { NewItem } from "@/lib/protocol/artwork/types.ts";
import { isImage } from "@/lib/protocol/files.ts";
import { limits } from "@/lib/protocol/limits.ts";
import { publishItem } from "@/lib/sdk/drops/upload-items.ts";
import { LocalUrlWarning } from "./local-url-warning.tsx";

export const imageFileSchema = z
  .custom<File>()
  .refine(({ name }) => isImage(name), "Choose a PNG, JPEG, GIF, WebP, AVIF or SVG.")
  .refine(({ size }) => size <= limits.fileBytes, `Choose one under ${limits.fileBytes / 2 ** 20} MiB.`)
  .optional();

export const detailsShape = { description: field.text(2_000).optional(), image: imageFileSchema };

/** The fields for the details that marketplaces and the mint page show of a collection. */
export function DetailsFields(): ReactNode {
  return (
    <>
      <TextareaField name="description" label="Description" optional />
      {useUser()?.isOperator && (
        <>
          <FileField name="image" label="Cover image" optional accept="image/*" />
          <LocalUrlWarning />
        </>
      )}
    </>
  );
}

/**
 * Builds a `contractURI`. Only operators may use the server's storage, so any other wallet gets a data URI.
 */
export async function detailsUri(details: NewItem, isOperator?: boolean): Promise<string> {
  if (isOperator) return `${await publishItem(request, details)}0`;
  return `data:application/json;base64,${btoa(String.fromCharCode(...stringToBytes(JSON.stringify(details.metadata))))}`;
}
