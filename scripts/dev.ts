import { buildIfStale } from "./build/step.ts";
import { contracts } from "./build/steps.ts";

await buildIfStale(contracts);

// The launcher is imported after the build, because it imports the contracts' generated ABIs.
const { main } = await import("../bin/launcher/main.ts");
await main(["start", ...process.argv.slice(2)], { root: process.cwd(), dev: true });
