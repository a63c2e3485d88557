import {
  type Address,
  createTestClient,
  getAddress,
  type Hex,
  http,
  parseEther,
  publicActions,
  walletActions,
} from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { deployTokenCall, type NewToken } from "../../lib/sdk/tokens/deploy-token.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { artifact } from "./artifacts.ts";

/** A wallet on an anvil, which can also read and use cheat codes. */
export function walletOn(rpc: string, privateKey: Hex = generatePrivateKey()) {
  const account = privateKeyToAccount(privateKey);
  return createTestClient({ mode: "anvil", account, transport: http(rpc), pollingInterval: 50, cacheTime: 0 })
    .extend(publicActions)
    .extend(walletActions);
}

export type TestWallet = ReturnType<typeof walletOn>;

export async function fundedWallet(rpc: string, privateKey?: Hex) {
  const wallet = walletOn(rpc, privateKey);
  await wallet.setBalance({ address: wallet.account.address, value: parseEther("1000") });
  return wallet;
}

export const randomAddress = () => privateKeyToAccount(generatePrivateKey()).address;

export async function deployArtifact(
  wallet: TestWallet,
  { abi, bytecode }: ReturnType<typeof artifact>,
  args: unknown[] = [],
) {
  const hash = await wallet.deployContract({ abi, bytecode, args, chain: null });
  return {
    abi,
    address: getAddress((await wallet.waitForTransactionReceipt({ hash })).contractAddress ?? ""),
  };
}

/** Deploys a contract from test/contracts/fixtures. */
export const deployFixture = (wallet: TestWallet, name: string, args: unknown[] = []) =>
  deployArtifact(wallet, artifact(name), args);

export async function deployToken(wallet: TestWallet, token: Partial<NewToken> = {}) {
  const defaults = { name: "Test Token", symbol: "TEST", owner: wallet.account.address, initialSupply: 0n };
  const { contractAddress } = await sendCall(wallet, deployTokenCall({ ...defaults, ...token }));
  return { abi: tokenAbi, address: getAddress(contractAddress ?? "") };
}

/** Sends a transaction and waits until it has succeeded. */
export async function write(
  wallet: TestWallet,
  contract: { abi: readonly unknown[]; address: Address },
  functionName: string,
  ...args: unknown[]
) {
  const hash = await wallet.writeContract({ ...contract, functionName, args, chain: null });
  const receipt = await wallet.waitForTransactionReceipt({ hash });
  if (receipt.status !== "success") throw new Error(`${functionName} reverted`);
  return receipt;
}

export function balanceOf(wallet: TestWallet, token: Address, holder: Address) {
  return wallet.readContract({ abi: tokenAbi, address: token, functionName: "balanceOf", args: [holder] });
}
