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
import { AppError, orRefusal } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";
import { type Answers, encodeAction, readAction } from "../../protocol/totems/required-action.ts";

/** `blame` tells the creator whether to change their answers or to give up on the mod. */
export type Check = { valid: true } | { valid: false; blame: "answers" | "refused" | "mod"; reason: string };

type Question = {
  mod: Address;
  action: RequiredAction;
  answers: Answers;
  decimals: number;
  account?: Address;
};

const faulty = (reason: string): Check => ({ valid: false, blame: "mod", reason });

/** Asks a mod's `can…` function about an action. The ticker is left empty, so that no node learns it early. */
export async function checkAction(
  client: Client,
  { mod, action, answers, decimals, account }: Question,
): Promise<Check> {
  const read = orRefusal(() => readAction(action));
  if (read instanceof AppError) return faulty(`The mod's listing is faulty. ${read.message}`);
  const { validator, slots } = read;
  const data = orRefusal(() => encodeAction(validator, slots, answers, { ticker: "", decimals }));
  if (data instanceof AppError) return { valid: false, blame: "answers", reason: data.message };

  let answer: Hex | undefined;
  try {
    ({ data: answer } = await call(client, { to: mod, data, account }));
  } catch (error) {
    if (causesOf(error).some(({ name }) => name === "HttpRequestError" || name === "TimeoutError"))
      throw error;
    if (!(await mayHave(client, mod, validator)))
      return faulty(`The mod has no ${validator.name} function, so this step cannot be checked.`);
    return faulty(`The mod's ${validator.name} reverted instead of answering. ${explainFailure(error)}`);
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
    return faulty(`The mod's ${validator.name} did not answer with (bool valid, string reason).`);
  }
}

const DELEGATING_CODE_BYTES = 1_000;

/** A contract's code holds the selector of each of its functions, unless it is so small as to be a proxy. */
export async function mayHave(client: Client, address: Address, fn: AbiFunction): Promise<boolean> {
  const code = (await getCode(client, { address })) ?? "0x";
  const selector = toFunctionSelector(fn).replace(/^0x(00)*/, "");
  return code.includes(selector) || (code.includes("5af4") && code.length < 2 * DELEGATING_CODE_BYTES);
}
