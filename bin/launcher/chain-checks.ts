import { type Address, formatGwei, getContract, zeroAddress } from "viem";
import { estimatePrices } from "../../lib/features/relays/estimate-prices.ts";
import type { Chain } from "../../lib/platform/chain/chains.ts";
import { isNodeFailure } from "../../lib/platform/chain/failures.ts";
import { openingFees, readMarket } from "../../lib/platform/relayer/gas/fees.ts";
import { describeAmount } from "../../lib/protocol/amount.ts";
import { BATCHER_ADDRESS } from "../../lib/protocol/chain/batcher.ts";
import { CREATE2_DEPLOYER } from "../../lib/protocol/chain/create2.ts";
import { custodyAbi } from "../../lib/protocol/generated/custody.abi.ts";
import { gatewayAbi } from "../../lib/protocol/generated/gateway.abi.ts";
import { CLOCK_TOLERANCE, nowSeconds } from "../../lib/protocol/time.ts";
import type { Records } from "./records.ts";

/** The checks, by subject. A check returns what it found, or throws an error that says what to do. */
type Checks = Record<string, () => Promise<string>>;

/** PUSH0, TLOAD, PUSH0, PUSH0, MCOPY: the newest opcodes that the contracts use. */
const CANCUN_CODE = "0x5f5c5f5f5e";
/** A sender must be able to pay for this many sponsored mints, each in a transaction of its own. */
const MIN_MINTS = 10;

function fail(advice: string): never {
  throw new Error(advice);
}

export function chainChecks(chain: Chain, records?: Records): Checks {
  const { id, client, relaying, nativeCurrency } = chain;
  const hasCode = async (address: Address): Promise<boolean> => Boolean(await client.getCode({ address }));

  async function checkSender(address: Address, subject = "It"): Promise<string> {
    const [balance, market, { alone }] = await Promise.all([
      client.getBalance({ address }),
      readMarket(chain),
      estimatePrices(chain),
    ]);
    const minBalance = BigInt(MIN_MINTS * alone.gas) * openingFees(market, relaying.feeCeiling).maxFeePerGas;
    const balanceText = describeAmount(balance, nativeCurrency);
    return balance >= minBalance
      ? balanceText
      : fail(
          `${subject} has ${balanceText}. Send it at least ${describeAmount(minBalance, nativeCurrency)}.`,
        );
  }

  async function checkBridge({ signer, sides }: Awaited<ReturnType<Records["bridge"]>>): Promise<string> {
    const gateway = sides.find(({ chainId }) => chainId === id)?.gateway;
    if (!gateway) return "none";
    const { read } = getContract({ address: gateway, abi: gatewayAbi, client });
    for (const address of [gateway, await read.custody(), await read.zetaConnector()]) {
      if (address === zeroAddress) continue;
      const trustedSigner = await client.readContract({
        address,
        abi: custodyAbi,
        functionName: "tssAddress",
      });
      if (trustedSigner !== signer)
        fail(`${address} trusts another key. Call its updateTSSAddress with ${signer}.`);
    }
    if (await read.paused()) fail("It is paused. Resume it on the Gateway page.");
    return `its key has ${await checkSender(signer, `Its key, ${signer},`)}`;
  }

  return {
    async "newest block"() {
      const { number, timestamp } = await client.getBlock();
      const age = nowSeconds() - Number(timestamp);
      return Math.abs(age) <= CLOCK_TOLERANCE
        ? `${number}`
        : fail(
            `Block ${number} is ${Math.abs(age)} s from this machine's time. Check the node and the clock.`,
          );
    },
    async opcodes() {
      await client.call({ data: CANCUN_CODE }).catch((error: unknown) => {
        throw isNodeFailure(error)
          ? error
          : new Error("The chain lacks Cancun's, so the contracts cannot run on it.");
      });
      return "Cancun's are there";
    },
    async "gas price"() {
      const { baseFee } = await readMarket(chain);
      const price = `${formatGwei(baseFee)} gwei`;
      return baseFee <= relaying.feeCeiling
        ? price
        : fail(`${price} would pause the relayer. Raise COUNTERSIGN_FEE_CEILING_${id}.`);
    },
    async batcher() {
      if (await hasCode(BATCHER_ADDRESS)) return BATCHER_ADDRESS;
      return fail(
        (await hasCode(CREATE2_DEPLOYER))
          ? "Run `countersign deploy`."
          : `The chain first needs the CREATE2 deployer at ${CREATE2_DEPLOYER}.`,
      );
    },
    ...(records && {
      async "Totems hub"() {
        const { totems } = (await records.hubOf(id))?.addresses ?? fail("Run `countersign deploy`.");
        return (await hasCode(totems))
          ? totems
          : fail(`The database names ${totems}, which this chain does not have.`);
      },
      ...Object.fromEntries(
        records.senders.map((address) => [`relayer ${address}`, () => checkSender(address)]),
      ),
      bridge: async () => checkBridge(await records.bridge()),
    }),
  };
}
