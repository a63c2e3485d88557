import { readFileSync } from "node:fs";
import { join } from "node:path";
import { permit2WitnessTypes } from "@x402/evm";
import { bytesToBigInt, type Hex, numberToHex } from "viem";
import { payment as paymentSchema } from "../../lib/protocol/x402/messages.ts";
import { encodeSettle, PERMIT2, X402_PROXY } from "../../lib/protocol/x402/permit2.ts";
import { CONTRACTS, readArtifact } from "../../scripts/build/contracts.ts";
import type { TestWallet } from "./chain.ts";
import { packageFolder } from "./npm-packages.ts";

/**
 * Puts Uniswap's own build of Permit2 at its address. x402 publishes its proxy in no npm package, so the sandbox's
 * stand-in takes that one's place.
 */
export async function installPermit2(node: TestWallet) {
  const script = join(
    packageFolder("@uniswap/v4-periphery@1.0.3"),
    "lib/permit2/test/utils/DeployPermit2.sol",
  );
  const [, code] = /hex"(\w+)"/.exec(readFileSync(script, "utf8")) ?? [];
  // That build has cached the domain of some other address on chain 31337. For any other chain it computes its own.
  const [cachedChainId, noChainId] = [31337, 0].map((id) => numberToHex(id, { size: 32 }).slice(2));
  await node.setCode({ address: PERMIT2, bytecode: `0x${code.replace(cachedChainId, noChainId)}` });
  await node.setCode({
    address: X402_PROXY,
    bytecode: readArtifact(CONTRACTS.sandboxX402Proxy).deployedBytecode,
  });
}

/** Signs an x402 payment through Permit2. `change` alters the permit before it is signed. */
export async function signPermit(wallet: TestWallet, accepted, change: object = {}) {
  const permit2Authorization = {
    from: wallet.account.address,
    permitted: { token: accepted.asset, amount: accepted.amount },
    spender: X402_PROXY,
    nonce: String(bytesToBigInt(crypto.getRandomValues(new Uint8Array(32)))),
    deadline: String(Math.floor(Date.now() / 1000) + 3600),
    witness: { to: accepted.payTo, validAfter: "0" },
    ...change,
  };
  const signature: Hex = await wallet.signTypedData({
    domain: { name: "Permit2", chainId: Number(accepted.network.split(":")[1]), verifyingContract: PERMIT2 },
    types: permit2WitnessTypes,
    primaryType: "PermitWitnessTransferFrom",
    message: permit2Authorization,
  });
  return { x402Version: 2, accepted, payload: { permit2Authorization, signature } };
}

/** The call with which anyone can land a signed payment. */
export function settleCall(signed: Awaited<ReturnType<typeof signPermit>>) {
  const { authorization, signature } = paymentSchema.parse(signed);
  return { to: X402_PROXY, data: encodeSettle(signed.accepted.asset, authorization, signature), abi: [] };
}
