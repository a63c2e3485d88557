import { type Abi, decodeErrorResult, type Hex, isHex } from "viem";
import { shortAddress } from "./address.ts";
import { describeAmount, type Unit } from "./amount.ts";
import { causesOf } from "./causes.ts";
import { AppError } from "./errors.ts";
import { plainText } from "./text.ts";
import { toIso } from "./time.ts";

type Arguments = {
  amount(index: number): string;
  time(index: number): string;
  address(index: number): string;
};

const sentences: Record<string, (argument: Arguments) => string> = {
  VoucherSpent: () => "This voucher was already redeemed or cancelled.",
  VoucherNotYetValid: ({ time }) => `This voucher is not valid until ${time(0)}.`,
  VoucherExpired: ({ time }) => `This voucher expired at ${time(0)}.`,
  VoucherSignatureInvalid: () => "The token does not accept this voucher's signer. Ask for a new voucher.",
  AuthorizationSpent: () => "This authorization was already used or cancelled.",
  AuthorizationNotYetValid: ({ time }) => `This authorization is not valid until ${time(0)}.`,
  AuthorizationExpired: ({ time }) => `This authorization expired at ${time(0)}.`,
  AuthorizationSignatureInvalid: ({ address }) =>
    `The signature is not from ${address(0)}, or what it signed was changed.`,
  UnderlyingInvalid: ({ address }) => `${address(0)} is not an ERC-20 token that can be wrapped.`,
  SignerExpired: ({ time }) =>
    `The signer's right to mint ended at ${time(1)}. The token's owner can extend it.`,
  SignerBudgetExceeded: ({ amount }) =>
    `The signer's mint budget has ${amount(1)} left, which is less than ${amount(2)}. The token's owner can raise it.`,
  SignerBudgetTooLarge: () => "That budget is more than the token can store. Use a smaller one.",
  WholeTokensTooMany: () => "That supply is more than the token can count. Use a smaller one.",
  SupplyCapExceeded: ({ amount }) => `The supply would be ${amount(0)}, over the cap of ${amount(1)}.`,
  WrongNativeValue: () => "The value sent is not the voucher's price.",
  NativePaymentFailed: ({ address }) => `The sale recipient, ${address(0)}, refuses the payment.`,
  OwnableUnauthorizedAccount: ({ address }) =>
    `Only the owner can do this, and ${address(0)} is not the owner.`,
  ERC20InsufficientBalance: ({ address, amount }) =>
    `${address(0)} has ${amount(1)}, which is less than ${amount(2)}.`,
  ERC20InsufficientAllowance: ({ amount }) =>
    `Only ${amount(1)} is approved, which is less than ${amount(2)}.`,
  ERC20InvalidReceiver: ({ address }) => `${address(0)} cannot receive tokens.`,
};

const BASE_UNITS: Unit = { symbol: "base units", decimals: 0 };

/** Turns whatever a wallet, a node or a contract threw into one sentence. `unit` counts the amounts in a revert. */
export function explainFailure(error: unknown, abi: Abi = [], unit: Unit = BASE_UNITS): string {
  if (error instanceof AppError) return error.message;
  const causes = causesOf(error);
  if (causes.some(({ code }) => code === 4001)) return "You declined the request in your wallet.";

  const data = causes
    .map(({ data }) => data)
    .find((value): value is Hex => isHex(value) && value.length >= 10);
  if (data) return explainRevert(data, abi, unit);

  const said = causes.map(({ details, message }) => String(details ?? message)).join("\n");
  if (/insufficient funds|exceeds allowance|OutOfFunds/i.test(said)) {
    return "This wallet does not have enough of the network's coin to pay for the transaction.";
  }
  if (/revert/i.test(said)) return "The contract refused, and gave no reason. It may not have this function.";
  return plainText(String(causes[0]?.shortMessage ?? causes[0]?.message ?? error), 300);
}

export function explainRevert(data: Hex, abi: Abi, unit: Unit): string {
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi, data });
    const sentence = sentences[errorName]?.({
      amount: (index) => describeAmount(BigInt(String(args[index])), unit),
      time: (index) => toIso(BigInt(String(args[index]))),
      address: (index) => shortAddress(String(args[index])),
    });
    const reason = errorName === "Error" ? String(args[0]) : `${errorName}(${args.join(", ")})`;
    return sentence ?? `The contract refused: ${plainText(reason, 300)}`;
  } catch {
    return `The contract refused with the unknown error ${data.slice(0, 10)}.`;
  }
}
