// Safe 1.4.1's own contracts, and the signatures of their owners.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Address,
  concat,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  parseEther,
  parseEventLogs,
  size,
  zeroAddress,
} from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { fundedWallet, type TestWallet, write } from "../chain.ts";
import { packageFolder } from "../npm-packages.ts";

export type SafeCall = { to: Address; value: string; data: Hex };

const [CALL, DELEGATE_CALL] = [0, 1];

function artifactOf(path: string) {
  const name = path.split("/").at(-1);
  const folder = join(packageFolder("@safe-global/safe-contracts@1.4.1"), "build/artifacts/contracts");
  return JSON.parse(readFileSync(join(folder, `${path}.sol`, `${name}.json`), "utf8"));
}

async function deploy(wallet: TestWallet, path: string) {
  const { abi, bytecode } = artifactOf(path);
  const hash = await wallet.deployContract({ abi, bytecode, chain: null });
  return {
    abi,
    address: getAddress((await wallet.waitForTransactionReceipt({ hash })).contractAddress ?? ""),
  };
}

/** Deploys a Safe that holds 100 of the chain's coin, and has `threshold` owners who must all sign. */
export async function deploySafe(rpc: string, threshold: number) {
  const executor = await fundedWallet(rpc);
  const singleton = await deploy(executor, "Safe");
  const factory = await deploy(executor, "proxies/SafeProxyFactory");
  const handler = await deploy(executor, "handler/CompatibilityFallbackHandler");
  const multiSend = await deploy(executor, "libraries/MultiSendCallOnly");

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
