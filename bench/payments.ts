import type { FacilitatorClient } from "@x402/core/server";
import type { PaymentPayload, PaymentRequirements } from "@x402/core/types";
import { type Address, encodeFunctionData, type Hex, parseEther } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { balanceOf, randomAddress, walletOn, write } from "../test/support/chain.ts";
import { type Sandbox, startSandbox } from "../test/support/sandbox.ts";
import { NETWORK, officialClient, officialFacilitator, ourFacilitator } from "../test/support/x402.ts";
import { type Figure, median } from "./figure.ts";

const PAYERS = 256;
const EXAMPLE_PAYERS = 32;
const PAYMENTS_EACH = 5;
const ROUNDS = 3;
const PRICE = parseEther("0.01");

type Run = { rate: number; failed: number; gas: number };

/** Funds new payers, and signs their payments with the official client. Every balance stays above zero. */
async function prepare(
  { rpc, wallets, contracts, admin }: Sandbox,
  payTo: Address,
  payers: number,
): Promise<{ terms: PaymentRequirements; payments: PaymentPayload[][] }> {
  const asset = contracts.token;
  const accounts = Array.from({ length: payers }, () => privateKeyToAccount(generatePrivateKey()));
  const transfers = [payTo, ...accounts.map(({ address }) => address)].map((to) =>
    encodeFunctionData({
      abi: tokenAbi,
      functionName: "transfer",
      args: [to, BigInt(PAYMENTS_EACH + 1) * PRICE],
    }),
  );
  await write(
    walletOn(rpc, wallets.operator.privateKey),
    { abi: tokenAbi, address: asset },
    "multicall",
    transfers,
  );
  const { domain } = await admin.request("GET /api/v1/payments/assets/:address", {
    params: { address: asset },
  });
  const terms = {
    scheme: "exact",
    network: NETWORK,
    amount: String(PRICE),
    asset,
    payTo,
    maxTimeoutSeconds: 300,
    extra: domain,
  } as const;
  const paymentRequired = { x402Version: 2, resource: { url: "http://127.0.0.1/bench" }, accepts: [terms] };
  return {
    terms,
    payments: await Promise.all(
      accounts.map((account) =>
        Promise.all(
          Array.from({ length: PAYMENTS_EACH }, () =>
            officialClient(account, asset).createPaymentPayload(paymentRequired),
          ),
        ),
      ),
    ),
  };
}

/** The payers run concurrently, each making one payment at a time: verify, then settle, as a resource server does. */
async function run(sandbox: Sandbox, facilitator: FacilitatorClient, payers = PAYERS): Promise<Run> {
  const [payTo, node] = [randomAddress(), walletOn(sandbox.rpc)];
  const { terms, payments } = await prepare(sandbox, payTo, payers);
  const start = performance.now();
  const hashes: Hex[] = [];
  async function pay(payment: PaymentPayload): Promise<void> {
    if (!(await facilitator.verify(payment, terms)).isValid) return;
    const { success, transaction } = await facilitator.settle(payment, terms);
    if (success) hashes.push(transaction as Hex);
  }
  await Promise.all(
    payments.map(async (own) => {
      for (const payment of own) await pay(payment).catch(() => {});
    }),
  );
  const seconds = (performance.now() - start) / 1000;
  if (
    (await balanceOf(node, sandbox.contracts.token, payTo)) <
    BigInt(hashes.length + PAYMENTS_EACH + 1) * PRICE
  )
    throw new Error("A payment that succeeded did not arrive.");

  const receipts = await Promise.all(
    [...new Set(hashes)].map((hash) => node.getTransactionReceipt({ hash })),
  );
  const gas = receipts.reduce((total, { gasUsed }) => total + Number(gasUsed), 0);
  return {
    rate: hashes.length / seconds,
    failed: payers * PAYMENTS_EACH - hashes.length,
    gas: gas / hashes.length,
  };
}

export async function measurePayments(): Promise<Figure[]> {
  const sandbox = await startSandbox({ flags: ["--block-time", "1"] });
  const ours: Run[] = [];
  const theirs: Run[] = [];
  let few: [ours: Run, example: Run];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await run(sandbox, ourFacilitator(sandbox)));
      theirs.push(await run(sandbox, await officialFacilitator(sandbox.rpc)));
    }
    few = [
      await run(sandbox, ourFacilitator(sandbox), EXAMPLE_PAYERS),
      await run(sandbox, await officialFacilitator(sandbox.rpc, { asInExample: true }), EXAMPLE_PAYERS),
    ];
  } finally {
    await sandbox.stop();
  }
  const sum = (values: number[]): number => values.reduce((total, value) => total + value);
  const compare = (
    key: keyof Run,
    combine: typeof median,
  ): Pick<Figure, "ours" | "baseline" | "baselineName"> => ({
    ours: combine(ours.map((result) => result[key])),
    baseline: combine(theirs.map((result) => result[key])),
    baselineName: "the official facilitator",
  });
  return [
    {
      name: "Settled payments, 256 payers in 1 s blocks",
      unit: "a second",
      ...compare("rate", median),
      target: "3x",
    },
    { name: "Failed payments, of 3,840", unit: "", ...compare("failed", sum), target: "none" },
    {
      name: "Failed payments, of 160 from 32 payers",
      unit: "",
      ours: few[0].failed,
      baseline: few[1].failed,
      baselineName: "it, as in its example",
      target: "none",
    },
    { name: "Settlement, whole receipts", unit: "gas", ...compare("gas", median), target: "46,000" },
  ];
}
