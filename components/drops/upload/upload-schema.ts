import { z } from "zod";
import { confirmations } from "@/components/randomness/confirmations-field.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { payment } from "@/lib/protocol/api/randomness.ts";
import { imageFileSchema } from "../details.tsx";

const MIN_PASSWORD_LENGTH = 12;

export const uploadForm = z
  .object({
    reveal: z.enum(["now", "later", "fair"]),
    placeholderName: field.text(100).default("Not revealed yet"),
    placeholderImage: imageFileSchema,
    lock: z.enum(["key", "password"]),
    saved: z.boolean().optional(),
    password: z.string().default(""),
    repeated: z.string().default(""),
    subscription: z.string().optional(),
    confirmations,
    payment,
  })
  .superRefine(({ reveal, lock, saved, password, repeated, subscription }, context) => {
    const check = (isMet: unknown, path: string, message: string): void => {
      if (!isMet) context.addIssue({ code: "custom", path: [path], message });
    };
    if (reveal === "now") return;
    check(
      lock !== "key" || saved,
      "saved",
      "Save the key first. Without it, the batch stays hidden for ever.",
    );
    check(
      lock !== "password" || password.length >= MIN_PASSWORD_LENGTH,
      "password",
      `Use at least ${MIN_PASSWORD_LENGTH} characters.`,
    );
    check(lock !== "password" || password === repeated, "repeated", "The two passwords differ.");
    check(reveal !== "fair" || subscription, "reveal", "A fair reveal needs a subscription.");
  });

export type UploadValues = z.output<typeof uploadForm>;
