import { type Address, encodeDeployData } from "viem";
import { counterCoreAbi } from "../../protocol/generated/counter-core.abi.ts";
import { counterCoreBytecode } from "../../protocol/generated/counter-core.bytecode.ts";
import { modularTokenAbi } from "../../protocol/generated/modular-token.abi.ts";
import { modularTokenBytecode } from "../../protocol/generated/modular-token.bytecode.ts";
import type { NewToken } from "../tokens/deploy-token.ts";
import type { Call } from "../transactions/send-call.ts";

export function deployModularTokenCall({
  name,
  symbol,
  initialSupply,
  owner,
}: Omit<NewToken, "cap" | "signer">): Call {
  const abi = modularTokenAbi;
  return {
    abi,
    data: encodeDeployData({
      abi,
      bytecode: modularTokenBytecode,
      args: [name, symbol, initialSupply, owner],
    }),
  };
}

export function deployCounterCall(owner: Address): Call {
  const abi = counterCoreAbi;
  return { abi, data: encodeDeployData({ abi, bytecode: counterCoreBytecode, args: [owner] }) };
}
