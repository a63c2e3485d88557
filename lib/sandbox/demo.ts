import type { Address } from "viem";
import { createCampaign } from "../features/campaigns/create-campaign.ts";
import { campaigns } from "../features/campaigns/schema.ts";
import { saveContract } from "../features/contracts/saved-contracts.ts";
import { createPaywall } from "../features/payments/paywalls.ts";
import { paywalls } from "../features/payments/schema.ts";
import { setCoordinator } from "../features/randomness/coordinator.ts";
import { findSponsorship, setSponsorship } from "../features/sponsorships/sponsorship.ts";
import { importToken } from "../features/tokens/import-token.ts";
import { registerHub } from "../features/totem-hub/hub.ts";
import type { Platform } from "../platform/platform.ts";
import { readArtifact } from "../protocol/abi/read-abi.ts";
import { counterCoreAbi } from "../protocol/generated/counter-core.abi.ts";
import type { DemoContracts } from "./demo-contracts.ts";

export const DEMO_CAMPAIGN = "demo";

/** Adds whatever of the demo is missing, so that a start which was killed half way is finished by the next. */
export async function seedDemoRecords(
  platform: Platform,
  { token, wrappedToken, drop, edition, vrfCoordinator, counter, hub }: DemoContracts,
  operator: Address,
): Promise<void> {
  await registerHub(platform, { addresses: hub });
  await setCoordinator(platform, { address: vrfCoordinator, keyHash: platform.vault.randomness.keyHash });

  await saveContract(platform, { isOperator: true }, counter, {
    name: "Counter",
    abi: readArtifact(JSON.stringify(counterCoreAbi)).abi,
  });

  // Forms offer the newest token first.
  for (const address of [edition, drop, wrappedToken, token]) {
    const added = await importToken(platform, { isOperator: true }, { address });
    if (!(await findSponsorship(platform.db, added)))
      await setSponsorship(platform, address, { enabled: true });
  }

  if ((await platform.db.$count(paywalls)) === 0) {
    await createPaywall(platform, {
      slug: "demo",
      title: "Tomorrow's tides",
      description: "A demo paywall. Pay by signing, with no gas.",
      asset: token,
      price: "0.25",
      payTo: operator,
      text: "High water at 06:42 and 19:05. Low water at 00:31 and 12:54.",
    });
  }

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
}
