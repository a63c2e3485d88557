import {
  type Address,
  type Client,
  decodeFunctionData,
  erc20Abi,
  type Hex,
  hexToString,
  maxUint256,
  stringify,
} from "viem";
import { readContract } from "viem/actions";
import { describeAmount, type Unit } from "../protocol/amount.ts";
import type { TransactionRequest, TypedDataRequest } from "../protocol/api/signing.ts";
import { LOGIN_STATEMENT } from "../protocol/login.ts";
import { plainText } from "../protocol/text.ts";
import { toIso } from "../protocol/time.ts";
import type { SigningRequest } from "./remote-account.ts";

/** What a signature allows, as a sentence, and what is signed where the sentence does not say it all. */
export type Consent = { sentence: string; detail?: string };

async function amountIn(reader: Client, address: Address, value: unknown): Promise<string> {
  const unit = await Promise.all([
    readContract(reader, { address, abi: erc20Abi, functionName: "symbol" }),
    readContract(reader, { address, abi: erc20Abi, functionName: "decimals" }),
  ]).then(
    ([symbol, decimals]): Unit => ({ symbol: plainText(symbol, 20), decimals }),
    (): Unit => ({ symbol: `base units of ${address}`, decimals: 0 }),
  );
  return BigInt(String(value)) === maxUint256
    ? `all your ${unit.symbol}`
    : describeAmount(BigInt(String(value)), unit);
}

async function describeTypedData(
  reader: Client,
  { domain, primaryType, message }: TypedDataRequest["typedData"],
): Promise<Consent> {
  const { verifyingContract: token } = domain;
  const end = message.expireTime ?? message.validBefore ?? message.deadline;
  if (token && message.value !== undefined && end !== undefined) {
    const [amount, until] = [await amountIn(reader, token, message.value), toIso(BigInt(String(end)))];
    if (/^(Transfer|Receive)WithAuthoriz(e|ation)$/.test(primaryType))
      return { sentence: `Send ${amount} to ${message.to}. It can be used once, until ${until}.` };
    if (primaryType === "BurnWithAuthorize")
      return { sentence: `Destroy ${amount}, for good. It can be used once, until ${until}.` };
    if (primaryType === "Permit")
      return { sentence: `Let ${message.spender} spend ${amount}, whenever it likes.` };
  }
  if (primaryType === "CancelAuthorization")
    return { sentence: "Cancel a transfer that you signed earlier." };
  return {
    sentence: `Sign a ${primaryType} for ${plainText(domain.name ?? token ?? "an unnamed app", 60)}. It may let someone move your funds.`,
    detail: stringify(message, null, 2),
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
  const coins = (wei: bigint): string =>
    describeAmount(wei, reader.chain?.nativeCurrency ?? { symbol: "ETH", decimals: 18 });
  const fee = `Gas costs you up to ${coins(BigInt(gas) * BigInt(maxFeePerGas ?? gasPrice ?? 0))}.`;
  const paying = BigInt(value) > 0n ? `, paying ${coins(BigInt(value))}` : "";
  if (!to) return { sentence: `Deploy a contract${paying}. ${fee}` };
  if (data === "0x") return { sentence: `Send ${coins(BigInt(value))} to ${to}. ${fee}` };

  const call = tokenCallIn(data);
  if (call?.functionName !== "transfer" && call?.functionName !== "approve") {
    return { sentence: `Call the contract ${to}${paying}. It may move your tokens. ${fee}`, detail: data };
  }
  const [party, amount] = [call.args[0], await amountIn(reader, to, call.args[1])];
  return {
    sentence: `${call.functionName === "transfer" ? `Send ${amount} to ${party}` : `Let ${party} spend ${amount}`}${paying}. ${fee}`,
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
    ? { sentence: `Sign in to ${site}. This costs nothing and moves no funds.` }
    : { sentence: "Sign this message.", detail: text };
}
