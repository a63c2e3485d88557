import { bigint, customType, numeric, text, timestamp } from "drizzle-orm/pg-core";
import { type Address, checksumAddress, type Hex } from "viem";

/** Stored in lower case, read back checksummed. */
export const address = customType<{ data: Address; driverData: string }>({
  dataType: () => "text",
  toDriver: (value) => value.toLowerCase(),
  fromDriver: (value) => checksumAddress(value as Address),
});

export const hex = () => text().$type<Hex>();

/** Base units of a token. */
export const amount = () => numeric({ precision: 78, scale: 0, mode: "bigint" });

/** An integer that fits a JavaScript number, such as a chain id, a block number or a time in seconds. */
export const wholeNumber = () => bigint({ mode: "number" });

export const createdAt = () => timestamp({ withTimezone: true }).notNull().defaultNow();
