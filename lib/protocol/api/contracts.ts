import { z } from "zod";
import { abiItem } from "../abi/schema.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

const entry = z.object({
  chainId: field.chainId,
  address: field.address,
  name: z.string(),
  createdAt: field.time,
});
const abi = z.array(abiItem).max(1_000);

export const contractName = field.text(100, "a name").min(1, "Enter a name.");
const terms = z.strictObject({
  chainId: field.chainId.optional(),
  name: contractName,
  abi: abi.describe("Its functions and errors"),
});
const saved = entry.extend({ abi });

export type ContractEntry = z.output<typeof entry>;
export type ContractTerms = z.output<typeof terms>;
export type SavedContract = z.output<typeof saved>;

const params = z.object({ address: field.address });

export const contractEndpoints = {
  "GET /api/v1/contracts": {
    summary: "List the contracts that an operator or the caller has saved, newest first",
    access: "anyone",
    query: field.paging,
    reply: field.pageOf(entry),
  },
  "GET /api/v1/contracts/:address": {
    summary: "A contract's name and ABI, if either of them saved it",
    access: "anyone",
    params,
    query: field.onChain,
    reply: z.object({ contract: saved.nullable() }),
  },
  "PUT /api/v1/contracts/:address": {
    summary: "Save a contract's name and ABI: an operator for everyone, a wallet for itself",
    access: "user",
    params,
    body: terms,
    reply: entry,
  },
} satisfies Endpoints;
