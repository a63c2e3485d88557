import { type Address, type Client, concat, getCreate2Address, type Hex, zeroHash } from "viem";
import { getCode } from "viem/actions";
import { AppError } from "../errors.ts";

/** The deterministic deployer that nearly every EVM chain has. */
export const CREATE2_DEPLOYER = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

/** The transaction that puts `code` at the same `address` on every chain. Anyone can send it, once. */
export function create2(
  code: Hex,
  salt: Hex = zeroHash,
): { address: Address; call: { to: Address; data: Hex } } {
  return {
    address: getCreate2Address({ from: CREATE2_DEPLOYER, salt, bytecode: code }),
    call: { to: CREATE2_DEPLOYER, data: concat([salt, code]) },
  };
}

/** Without the deployer, a call to its address would succeed and deploy nothing. */
export async function assertHasDeployer(client: Client): Promise<void> {
  if (await getCode(client, { address: CREATE2_DEPLOYER })) return;
  throw new AppError(
    "transaction_failed",
    `This chain has no CREATE2 deployer at ${CREATE2_DEPLOYER}. Deploy that first.`,
  );
}
