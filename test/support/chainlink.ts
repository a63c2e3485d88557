import { type Address, getAddress, parseEther, parseEventLogs, parseGwei, zeroAddress } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { keyHashOf, prove, publicKeyOf } from "../../lib/protocol/chain/vrf.ts";
import { fundedWallet, type TestWallet, write } from "./chain.ts";
import { compileFromNpm } from "./npm-packages.ts";

/** The figures of the Ethereum example in Chainlink's billing guide. */
export const LANE_PRICE = parseGwei("500");
const WEI_PER_LINK = parseEther("0.005");
const CONFIG = {
  minimumConfirmations: 3,
  maxGasLimit: 2_500_000,
  stalenessSeconds: 0,
  gasAfterPayment: 38_900,
  fallbackWeiPerLink: WEI_PER_LINK,
  flatFeePpm: 0,
  linkDiscountPpm: 0,
  coinPremium: 24,
  linkPremium: 20,
};

async function deploy(wallet: TestWallet, path: string, args: unknown[] = []) {
  const build = {
    compiler: "solc@0.8.19",
    file: `chainlink/src/v0.8/${path}.sol`,
    imports: { "chainlink/": "@chainlink/contracts@1.3.0" },
  } as const;
  const { abi, bytecode } = compileFromNpm(build, path.split("/").at(-1));
  const hash = await wallet.deployContract({ abi, bytecode, args, chain: null });
  return { abi, address: getAddress((await wallet.waitForTransactionReceipt({ hash })).contractAddress) };
}

/** Deploys Chainlink's own coordinator and LINK, and plays its node, which answers only when a test says so. */
export async function deployChainlink(rpc: string) {
  const admin = await fundedWallet(rpc);
  const key = generatePrivateKey();
  const contract = await deploy(admin, "vrf/dev/VRFCoordinatorV2_5", [zeroAddress]);
  const link = await deploy(admin, "shared/token/ERC677/LinkToken");
  const feed = await deploy(admin, "tests/MockV3Aggregator", [18, WEI_PER_LINK]);
  const configure = (change: Partial<typeof CONFIG> = {}) =>
    write(admin, contract, "setConfig", ...Object.values({ ...CONFIG, ...change }));
  await configure();
  await write(admin, contract, "setLINKAndLINKNativeFeed", link.address, feed.address);
  await write(admin, contract, "registerProvingKey", publicKeyOf(key), LANE_PRICE);
  await write(admin, link, "grantMintRole", admin.account.address);

  return {
    admin,
    contract,
    link,
    configure,
    coordinator: { address: contract.address, keyHash: keyHashOf(publicKeyOf(key)) },
    giveLink: (to: Address, amount: string) => write(admin, link, "mint", to, parseEther(amount)),

    /** Creates a subscription as Chainlink's site does. */
    async subscribe(owner: TestWallet): Promise<bigint> {
      const { logs } = await write(owner, contract, "createSubscription");
      return parseEventLogs({ abi: contract.abi, logs })[0].args.subId;
    },

    /** Answers a consumer's newest request at the lane's highest gas price, and gives what that was billed. */
    async answer(sender: Address): Promise<bigint> {
      const filter = { eventName: "RandomWordsRequested", args: { sender }, fromBlock: 0n };
      const { args, blockHash, blockNumber } = (await admin.getContractEvents({ ...contract, ...filter })).at(
        -1,
      );
      const hash = await admin.writeContract({
        ...contract,
        functionName: "fulfillRandomWords",
        args: [prove(key, { preSeed: args.preSeed, blockHash }), { ...args, blockNum: blockNumber }, false],
        gas: 1_000_000n,
        gasPrice: LANE_PRICE,
        chain: null,
      });
      const { logs } = await admin.waitForTransactionReceipt({ hash });
      return parseEventLogs({ abi: contract.abi, logs, eventName: "RandomWordsFulfilled" })[0].args.payment;
    },
  };
}

export type Chainlink = Awaited<ReturnType<typeof deployChainlink>>;
