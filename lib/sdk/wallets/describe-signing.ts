import {
  type Address,
  type Client,
  decodeFunctionData,
  erc20Abi,
  getAddress,
  type Hex,
  hexToString,
  maxUint256,
  stringify,
} from "viem";
import { describeAmount } from "../../protocol/amount.ts";
import type { TransactionRequest, TypedDataRequest } from "../../protocol/api/core/signing-requests.ts";
import { authorizationTypes } from "../../protocol/signatures/authorizations.ts";
import { LOGIN_STATEMENT } from "../../protocol/signatures/login.ts";
import { plainText } from "../../protocol/text.ts";
import { toIso } from "../../protocol/time.ts";
import { nativeUnitOf, readTokenUnit } from "../tokens/read-unit.ts";
import type { SigningRequest } from "./remote-account.ts";

/** What a signature allows, as a sentence, and what is signed where the sentence does not say it all. */
export type Consent = { sentence: string; detail?: string };

/**
 * Describes an amount of a token. It is undefined unless the contract is an ERC-20, because an NFT's `approve` looks
 * the same and means something else.
 */
async function describeTokenAmount(
  reader: Client,
  address: Address,
  value: unknown,
): Promise<string | undefined> {
  try {
    const { symbol, decimals } = await readTokenUnit(reader, address);
    const [amount, unit] = [BigInt(String(value)), { symbol: plainText(symbol, 20), decimals }];
    return amount === maxUint256 ? `all your ${unit.symbol}` : describeAmount(amount, unit);
  } catch {
    return undefined;
  }
}

const encodeType = (name: string, fields: readonly { name: string; type: string }[] = []): string =>
  `${name}(${fields.map((field) => `${field.type} ${field.name}`)})`;

const KNOWN_TYPES = [
  ...Object.values(authorizationTypes).map(({ name, fields }) => encodeType(name, fields)),
  "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)",
];

async function describeTypedData(
  reader: Client,
  { domain = {}, types, primaryType, message }: TypedDataRequest["typedData"],
): Promise<Consent> {
  const { verifyingContract: token } = domain;
  // A field that the type does not list is not signed, and so says nothing.
  const signed = Object.fromEntries((types[primaryType] ?? []).map(({ name }) => [name, message[name]]));
  const isKnown = KNOWN_TYPES.includes(encodeType(primaryType, types[primaryType]));
  if (isKnown && primaryType === "CancelAuthorization")
    return { sentence: "Cancel a transfer that you signed earlier." };

  const amount = isKnown && token && (await describeTokenAmount(reader, token, signed.value));
  if (!amount) {
    return {
      sentence: `Sign a ${primaryType} for ${plainText(domain.name ?? token ?? "an unnamed app", 60)}. It may let someone move your funds.`,
      detail: stringify(signed, null, 2),
    };
  }
  if (primaryType === "Permit")
    return { sentence: `Let ${getAddress(String(signed.spender))} spend ${amount}, whenever it likes.` };
  const once = `It can be used once, until ${toIso(BigInt(String(signed.expireTime ?? signed.validBefore)))}.`;
  return {
    sentence: signed.to
      ? `Send ${amount} to ${getAddress(String(signed.to))}. ${once}`
      : `Destroy ${amount}, for good. ${once}`,
  };
}

function tokenCallIn(data: Hex): ReturnType<typeof decodeFunctionData<typeof erc20Abi>> | undefined {
  try {
    return decodeFunctionData({ abi: erc20Abi, data });
  } catch {
    return undefined;
  }
}

async function describeTransaction(
  reader: Client,
  { to, data = "0x", value = "0", gas, gasPrice, maxFeePerGas }: TransactionRequest["transaction"],
): Promise<Consent> {
  const coins = (wei: bigint): string => describeAmount(wei, nativeUnitOf(reader));
  const fee = `Gas costs you up to ${coins(BigInt(gas) * BigInt(maxFeePerGas ?? gasPrice ?? 0))}.`;
  const paying = BigInt(value) > 0n ? `, paying ${coins(BigInt(value))}` : "";
  if (!to) return { sentence: `Deploy a contract${paying}. ${fee}` };
  if (data === "0x") return { sentence: `Send ${coins(BigInt(value))} to ${to}. ${fee}` };

  const call = tokenCallIn(data);
  const [party, tokens] =
    call?.functionName === "transfer" || call?.functionName === "approve" ? call.args : [];
  const amount = party && (await describeTokenAmount(reader, to, tokens));
  if (!amount)
    return { sentence: `Call the contract ${to}${paying}. It may move your tokens. ${fee}`, detail: data };
  return {
    sentence: `${call?.functionName === "transfer" ? `Send ${amount} to ${party}` : `Let ${party} spend ${amount}`}${paying}. ${fee}`,
  };
}

export async function describeSigning(reader: Client, request: SigningRequest): Promise<Consent> {
  if ("typedData" in request) return describeTypedData(reader, request.typedData);
  if ("transaction" in request) return describeTransaction(reader, request.transaction);
  const { message } = request;
  const text = typeof message === "string" ? message : hexToString(message.raw);
  if (/[^\P{Cc}\n\t]|\uFFFD/u.test(text)) {
    return {
      sentence: "Sign data that is not text. It may let someone move your funds.",
      detail: typeof message === "string" ? stringify(message) : message.raw,
    };
  }
  const [first, , , statement] = text.split("\n");
  const site = /^(\S+) wants you to sign in with your Ethereum account:$/.exec(first ?? "")?.[1];
  return site && statement === LOGIN_STATEMENT
    ? { sentence: `Sign in to ${site}. This costs nothing and moves no funds.`, detail: text }
    : { sentence: "Sign this message.", detail: text };
}
