import { permit2WitnessTypes } from "@x402/evm";
import { decodeFunctionData, hashStruct } from "viem";
import { PERMIT2, proxyAbi, X402_PROXY } from "../../../lib/protocol/x402/permit2.ts";
import { CONTRACTS, readArtifact } from "../../../scripts/build/contracts.ts";
import type { TestWallet } from "../../support/chain.ts";
import { settleCall, signPermit } from "../../support/permit2.ts";
import { anyone, type Entry, only } from "./rules.ts";
import type { Stage } from "./stage.ts";

const TYPE_END =
  "Witness witness)TokenPermissions(address token,uint256 amount)Witness(address to,uint256 validAfter)";

export async function sandboxEntries(stage: Stage): Promise<Record<string, Entry>> {
  const { who, wallets, usd } = stage;
  for (const [name, address] of Object.entries({ sandboxPermit2: PERMIT2, sandboxX402Proxy: X402_PROXY }))
    await wallets.owner.setCode({ address, bytecode: readArtifact(CONTRACTS[name]).deployedBytecode });
  await stage.approveUsd(wallets.holder, PERMIT2);

  const network = `eip155:${await wallets.owner.getChainId()}`;
  const terms = { scheme: "exact", network, asset: usd.address, amount: "1", payTo: who.stranger };
  async function settleArgs(wallet: TestWallet, change = {}) {
    const { data } = settleCall(await signPermit(wallet, terms, { from: who.holder, ...change }));
    return [...decodeFunctionData({ abi: proxyAbi, data }).args];
  }
  const [permit, owner, witness, signature] = await settleArgs(wallets.holder, { spender: who.signer });
  const witnessHash = hashStruct({ types: permit2WitnessTypes, primaryType: "Witness", data: witness });
  const transfer = [permit, { to: who.stranger, amount: 1n }, owner, witnessHash, TYPE_END, signature];

  return {
    sandboxPermit2: {
      address: PERMIT2,
      rules: {
        permitWitnessTransferFrom: only([who.signer], "InvalidSigner")(...transfer),
        invalidateUnorderedNonces: anyone(0n, 1n),
      },
    },
    sandboxX402Proxy: {
      address: X402_PROXY,
      rules: { settle: await stage.signedBy(wallets.holder, "InvalidSigner", settleArgs) },
    },
  };
}
