import { type Address, createTestClient, type Hex, http } from "viem";
import { call, getCode } from "viem/actions";
import { sandboxPermit2Bytecode } from "../protocol/generated/sandbox-permit2.bytecode.ts";
import { sandboxX402ProxyBytecode } from "../protocol/generated/sandbox-x402-proxy.bytecode.ts";
import { PERMIT2, X402_PROXY } from "../protocol/x402/permit2.ts";
import type { Deployer } from "./deployer.ts";

const standIns: [Address, Hex][] = [
  [PERMIT2, sandboxPermit2Bytecode],
  [X402_PROXY, sandboxX402ProxyBytecode],
];

/**
 * x402's clients sign for Permit2 and its proxy at fixed addresses, which no deployment of ours can have. So our
 * stand-ins are placed there, unless something already is.
 */
export async function ensurePermit2({ chain, ensure }: Deployer): Promise<void> {
  const client = createTestClient({ mode: "anvil", transport: http(chain.rpc) });
  for (const [address, creationCode] of standIns) {
    await ensure(address, async () => {
      if (await getCode(client, { address })) return address;
      const { data: bytecode = "0x" } = await call(client, { data: creationCode });
      await client.setCode({ address, bytecode });
      return address;
    });
  }
}
