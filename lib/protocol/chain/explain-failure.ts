import { type Abi, decodeErrorResult, type Hex, isHex } from "viem";
import { shortAddress } from "../address.ts";
import { describeAmount, type Unit } from "../amount.ts";
import { causesOf } from "../causes.ts";
import { AppError } from "../errors.ts";
import { errorsAbi } from "../generated/errors.abi.ts";
import { plainText } from "../text.ts";
import { toIso } from "../time.ts";
import { findForeignError } from "./foreign-errors.ts";
import { revertSentences } from "./revert-sentences.ts";

const BASE_UNITS: Unit = { symbol: "base units", decimals: 0 };

export function revertDataOf(error: unknown): Hex | undefined {
  return causesOf(error)
    .map(({ data }) => data)
    .find((value): value is Hex => isHex(value) && value.length >= 10);
}

/** Turns whatever a wallet, a node or a contract threw into one sentence. `unit` counts the amounts in a revert. */
export function explainFailure(error: unknown, abi: Abi = [], unit: Unit = BASE_UNITS): string {
  const causes = causesOf(error);
  const ours = causes.find((cause) => cause instanceof AppError);
  if (ours) return String(ours.message);
  // Over WalletConnect, Safe gives every error the same code, so only its words tell that the user declined.
  if (causes.some(({ code, details }) => code === 4001 || /^user rejected/i.test(String(details))))
    return "You declined the request in your wallet.";

  const data = revertDataOf(error);
  if (data) return explainRevert(data, abi, unit);

  const messages = causes.map(({ details, message }) => String(details ?? message)).join("\n");
  if (/insufficient funds|exceeds allowance|OutOfFunds/i.test(messages)) {
    return "This wallet does not have enough of the network's coin to pay for the transaction.";
  }
  if (/revert/i.test(messages))
    return "The contract refused, and gave no reason. It may not have this function.";
  const summary = String(causes[0]?.shortMessage ?? causes[0]?.message ?? error);
  // viem's summary for an error that it does not know leaves out what the node said.
  const said = summary === "RPC Request failed." && causes[0]?.details;
  return plainText(said ? `The node says: "${said}".` : summary, 300);
}

export function explainRevert(data: Hex, abi: Abi, unit: Unit): string {
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi: [...abi, ...errorsAbi] as Abi, data });
    const sentence = revertSentences[errorName]?.({
      amount: (index) => describeAmount(BigInt(String(args[index])), unit),
      time: (index) => toIso(BigInt(String(args[index]))),
      text: (index) => plainText(String(args[index]), 100),
      address: (index) => shortAddress(String(args[index])),
    });
    const reason = errorName === "Error" ? String(args[0]) : `${errorName}(${args.join(", ")})`;
    return sentence ?? `The contract refused: ${plainText(reason, 300)}`;
  } catch {
    const unknown = `The contract refused with the unknown error ${data.slice(0, 10)}.`;
    return findForeignError(data)?.sentence ?? unknown;
  }
}
