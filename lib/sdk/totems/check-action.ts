import {
  type AbiFunction,
  type Address,
  type Client,
  decodeFunctionResult,
  type Hex,
  toFunctionSelector,
} from "viem";
import { call, getCode } from "viem/actions";
import type { RequiredAction } from "../../protocol/api/totems.ts";
import { causesOf } from "../../protocol/causes.ts";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError, catchAppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";
import { type Answers, encodeAction, readAction } from "../../protocol/totems/required-action.ts";

/** `blame` tells the creator whether to change their answers or to give up on the mod. */
export type ActionCheck =
  { valid: true } | { valid: false; blame: "answers" | "refused" | "mod"; reason: string };

type ActionToCheck = {
  mod: Address;
  action: RequiredAction;
  answers: Answers;
  decimals: number;
  account?: Address;
};

const modFault = (reason: string): ActionCheck => ({ valid: false, blame: "mod", reason });

/** Asks a mod's `can…` function about an action. The ticker is left empty, so that no node learns it early. */
export async function checkAction(
  client: Client,
  { mod, action, answers, decimals, account }: ActionToCheck,
): Promise<ActionCheck> {
  const read = catchAppError(() => readAction(action));
  if (read instanceof AppError) return modFault(`The mod's listing is faulty. ${read.message}`);
  const { validator } = read;
  const data = catchAppError(() => encodeAction(validator, read.inputs, answers, { ticker: "", decimals }));
  if (data instanceof AppError) return { valid: false, blame: "answers", reason: data.message };

  let answer: Hex | undefined;
  try {
    ({ data: answer } = await call(client, { to: mod, data, account }));
  } catch (error) {
    if (causesOf(error).some(({ name }) => name === "HttpRequestError" || name === "TimeoutError"))
      throw error;
    if (!(await mayHaveFunction(client, mod, validator)))
      return modFault(`The mod has no ${validator.name} function, so this step cannot be checked.`);
    return modFault(`The mod's ${validator.name} reverted instead of answering. ${explainFailure(error)}`);
  }
  try {
    const [valid, reason] = decodeFunctionResult({ abi: [validator], data: answer ?? "0x" }) as [
      boolean,
      string,
    ];
    return valid
      ? { valid }
      : {
          valid,
          blame: "refused",
          reason: plainText(reason, 300) || "The mod refuses these values, and gives no reason.",
        };
  } catch {
    return modFault(`The mod's ${validator.name} did not answer with (bool valid, string reason).`);
  }
}

const MAX_PROXY_BYTES = 1_000;

/**
 * False if the contract surely lacks the function. A contract's code holds the selector of each of its functions,
 * unless it is a proxy: a small contract that contains GAS DELEGATECALL (`5af4`).
 */
export async function mayHaveFunction(client: Client, address: Address, fn: AbiFunction): Promise<boolean> {
  const code = (await getCode(client, { address })) ?? "0x";
  const selector = toFunctionSelector(fn).replace(/^0x(00)*/, "");
  return code.includes(selector) || (code.includes("5af4") && code.length < 2 * MAX_PROXY_BYTES);
}
