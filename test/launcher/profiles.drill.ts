// The built product, live and with its default settings, on each kind of chain and provider that it claims to serve.
import { zeroAddress } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { expect, test } from "vitest";
import * as journey from "../support/journey.ts";
import { installLive, type LiveChain } from "../support/live-install.ts";
import { profilePairs } from "../support/nodes/profiles.ts";

test.concurrent.for(profilePairs.map((pair) => [pair[0].name, pair[1].name, pair] as const))(
  "an operator hands out, charges in and bridges a token on %s and on %s",
  { timeout: 900_000 },
  async ([, , profiles], { onTestFailed, onTestFinished }) => {
    const server = await installLive(profiles, generatePrivateKey());
    onTestFailed(() => console.error(server.output()));
    onTestFinished(server.stop);
    const { admin, chains } = server;

    /** Takes a step on both chains at once. A failure names the step and the profile. */
    const onBoth = <Result>(step: string, take: (chain: LiveChain, side: number) => Promise<Result>) =>
      Promise.all(
        chains.map((chain, side) =>
          take(chain, side).catch((cause) => {
            throw new Error(`On ${chain.name}, ${step} failed: ${cause.message}`, { cause });
          }),
        ),
      );

    await server.deploy();
    await server.run("doctor");
    await server.start();
    const tokens = await onBoth("deploying a token", (chain) => journey.deployAndAddToken(server, chain));

    async function handOut() {
      const holders = await onBoth("a claim", (chain, side) =>
        journey.claimFromList(server, chain, tokens[side]),
      );
      await onBoth("an airdrop", (chain, side) => journey.airdrop(server, chain, tokens[side]));
      await onBoth("a payment", (chain, side) =>
        journey.payForContent(server, chain, tokens[side], holders[side]),
      );
    }
    async function bridge() {
      const sides = await onBoth("opening the bridge", (chain, side) =>
        journey.openBridgeSide(server, chain, tokens[side]),
      );
      const assets = [
        { addresses: [zeroAddress, zeroAddress], minimum: "0.01" },
        { addresses: tokens, minimum: "1" },
      ];
      await admin.request("PUT /api/v1/bridge", { body: { sides, assets } });
      await onBoth("a crossing", (chain, side) =>
        journey.crossBridge(server, chain, chains[1 - side], [tokens[side], tokens[1 - side]]),
      );
    }
    await Promise.all([handOut(), bridge()]);

    await onBoth("the audit", (chain, side) =>
      journey.expectDatabaseToMatchChain(server, chain, tokens[side]),
    );
    expect(await admin.request("GET /api/v1/problems")).toEqual({ items: [] });
    expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
    await server.run("doctor");
  },
);
