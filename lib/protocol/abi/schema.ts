import type { Abi } from "viem";
import { z } from "zod";
import { isShallow } from "../api/core/fields.ts";

const name = z.string().regex(/^[\w$]{0,200}$/);

const parameter = z.object({
  type: z.string().regex(/^[a-z]+[\dx]*(\[\d{0,9}\]){0,8}$/),
  name: name.nullish().transform((given) => given ?? ""),
  get components() {
    return z.array(parameter).optional();
  },
});

const inputs = z.array(parameter).default([]);

const full = z.object({
  type: z.enum(["function", "constructor", "error"]).default("function"),
  name: name.default(""),
  inputs,
  outputs: inputs,
  stateMutability: z.enum(["pure", "view", "nonpayable", "payable"]).optional(),
  constant: z.boolean().optional(),
  payable: z.boolean().optional(),
});

/** What a form needs of an entry. Before Solidity 0.4.16, `constant` and `payable` stood for the mutability. */
export const abiItem = z
  .custom((item) => isShallow(item, 24))
  .pipe(full)
  .refine((item) => item.name !== "" || item.type === "constructor")
  .transform(
    ({
      constant,
      payable,
      stateMutability = constant ? "view" : payable ? "payable" : "nonpayable",
      ...item
    }) => ({ ...item, stateMutability }) as Abi[number],
  );
