import { type Address, createWalletClient, getAddress, http, parseEther } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { createCampaign } from "../features/campaigns/create-campaign.ts";
import { campaigns } from "../features/campaigns/schema.ts";
import { importToken } from "../features/tokens/import-token.ts";
import type { Platform } from "../platform/platform.ts";
import { tokenAbi } from "../protocol/generated/token.abi.ts";
import { DAY, nowSeconds } from "../protocol/time.ts";
import { deployTokenCall } from "../sdk/deploy-token.ts";
import { contractCall, sendCall } from "../sdk/send-call.ts";
import type { EmbeddedChain } from "./chain/start-chain.ts";
import type { Wallets } from "./secrets.ts";
import { setBalance } from "./set-balance.ts";
import { readJson, writeJson } from "./stored-json.ts";

export type DemoContracts = { token: Address };

export const DEMO_CAMPAIGN = "demo";

/** Adds whatever of the demo is missing, so that a start which was killed half way is finished by the next. */
export async function seedDemo(
  platform: Platform,
  chain: EmbeddedChain,
  wallets: Wallets,
  recordPath: string,
): Promise<DemoContracts> {
  let { token } = (await readJson<Partial<DemoContracts>>(recordPath)) ?? {};
  if (!token || !(await platform.chains.get(chain.id).client.getCode({ address: token }))) {
    token = await chain.hurry(() => deployToken(chain, wallets, platform.vault.addressOf("vouchers")));
    await chain.save();
    await writeJson(recordPath, { token });
  }

  await importToken(platform, { isOperator: true }, { address: token });
  if ((await platform.db.$count(campaigns)) === 0) {
    const campaign = {
      name: "Welcome to Countersign",
      description: "A demo campaign. Any wallet that signs in can claim once.",
      contract: token,
      rule: { kind: "anyone" },
      quota: "100",
      budget: "1000000",
    } as const;
    await createCampaign(platform, campaign, DEMO_CAMPAIGN);
  }
  return { token };
}

async function deployToken(
  chain: EmbeddedChain,
  { operator, holder }: Wallets,
  signer: Address,
): Promise<Address> {
  for (const { address } of [operator, holder]) await setBalance(chain, address, parseEther("10000"));
  const wallet = createWalletClient({
    account: privateKeyToAccount(operator.privateKey),
    transport: http(chain.rpc),
  });

  const deployment = deployTokenCall({
    name: "Demo Token",
    symbol: "DEMO",
    owner: operator.address,
    initialSupply: 1_000_000n,
    signer: { address: signer, budget: "1000000000000", expiry: nowSeconds() + 20 * 365 * DAY },
  });
  const token = getAddress((await sendCall(wallet, deployment)).contractAddress ?? "");

  const gift = [holder.address, parseEther("100000")] as const;
  await sendCall(
    wallet,
    contractCall({ to: token }, { abi: tokenAbi, functionName: "transfer", args: gift }),
  );
  return token;
}
