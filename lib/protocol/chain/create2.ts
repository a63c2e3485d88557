import { type Address, concat, getCreate2Address, type Hex, zeroHash } from "viem";

/** The deterministic deployer that nearly every EVM chain has. */
export const CREATE2_DEPLOYER = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

/** The transaction that puts `code` at the same `address` on every chain. Anyone can send it, once. */
export function create2(code: Hex): { address: Address; call: { to: Address; data: Hex } } {
  return {
    address: getCreate2Address({ from: CREATE2_DEPLOYER, salt: zeroHash, bytecode: code }),
    call: { to: CREATE2_DEPLOYER, data: concat([zeroHash, code]) },
  };
}
