import {
  type Address,
  concat,
  encodeFunctionData,
  encodePacked,
  type Hex,
  parseEther,
  parseEventLogs,
  size,
  zeroAddress,
} from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { deployArtifact, fundedWallet, type TestWallet, write } from "../chain.ts";
import { packagedArtifact } from "../npm-packages.ts";

export type SafeCall = { to: Address; value: string; data: Hex };

const [CALL, DELEGATE_CALL] = [0, 1];

/** Deploys one of Safe's contracts, named by its path without the extension, such as `proxies/SafeProxy`. */
export function deploySafeContract(wallet: TestWallet, path: string, args?: unknown[]) {
  const file = `build/artifacts/contracts/${path}.sol/${path.split("/").at(-1)}.json`;
  return deployArtifact(wallet, packagedArtifact("@safe-global/safe-contracts@1.4.1", file), args);
}

/** Deploys a Safe that holds 100 of the chain's coin, and has `threshold` owners who must all sign. */
export async function deploySafe(rpc: string, threshold: number) {
  const executor = await fundedWallet(rpc);
  const singleton = await deploySafeContract(executor, "Safe");
  const factory = await deploySafeContract(executor, "proxies/SafeProxyFactory");
  const handler = await deploySafeContract(executor, "handler/CompatibilityFallbackHandler");
  const multiSend = await deploySafeContract(executor, "libraries/MultiSendCallOnly");

  // A Safe wants its owners' signatures in the order of their addresses.
  const owners = Array.from({ length: threshold }, () => privateKeyToAccount(generatePrivateKey())).sort(
    (a, b) => (BigInt(a.address) < BigInt(b.address) ? -1 : 1),
  );
  const setup = encodeFunctionData({
    abi: singleton.abi,
    functionName: "setup",
    args: [
      owners.map(({ address }) => address),
      threshold,
      zeroAddress,
      "0x",
      handler.address,
      zeroAddress,
      0,
      zeroAddress,
    ],
  });
  const { logs } = await write(executor, factory, "createProxyWithNonce", singleton.address, setup, 0n);
  const address: Address = parseEventLogs({ abi: factory.abi, logs })[0].args.proxy;
  await executor.setBalance({ address, value: parseEther("100") });

  const safe = { abi: singleton.abi, address };
  const sign = async (hash: Hex) => concat(await Promise.all(owners.map((owner) => owner.sign({ hash }))));

  /** Several calls become one, as in Safe's wallet. */
  function combine(calls: SafeCall[]) {
    if (calls.length === 1) return [calls[0].to, BigInt(calls[0].value), calls[0].data, CALL];
    const packed = calls.map(({ to, value, data }) =>
      encodePacked(
        ["uint8", "address", "uint256", "uint256", "bytes"],
        [CALL, to, BigInt(value), BigInt(size(data)), data],
      ),
    );
    const data = encodeFunctionData({
      abi: multiSend.abi,
      functionName: "multiSend",
      args: [concat(packed)],
    });
    return [multiSend.address, 0n, data, DELEGATE_CALL];
  }

  return {
    address,
    executor,
    nonce: async () => Number(await executor.readContract({ ...safe, functionName: "nonce" })),

    /** Has every owner sign the calls. With a `safeTxGas`, the Safe logs their failure and does not revert. */
    async prepare(calls: SafeCall[], nonce: number, safeTxGas = 0) {
      const terms = [...combine(calls), safeTxGas, 0, 0, zeroAddress, zeroAddress];
      const args = [...terms, nonce];
      const safeTxHash = (await executor.readContract({
        ...safe,
        functionName: "getTransactionHash",
        args,
      })) as Hex;
      const signatures = await sign(safeTxHash);
      return { safeTxHash, execute: () => write(executor, safe, "execTransaction", ...terms, signatures) };
    },

    /** The owners' ERC-1271 signature of a hash. */
    async signHash(hash: Hex) {
      const call = { ...handler, functionName: "getMessageHashForSafe", args: [address, hash] };
      return sign((await executor.readContract(call)) as Hex);
    },
  };
}
