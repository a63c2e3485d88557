import { buildIfStale } from "./build/step.ts";
import { app, contracts, library } from "./build/steps.ts";

// npm runs this after an install too. When the install is our own, whoever began it builds.
if (!process.env.COUNTERSIGN_INSTALLING) {
  try {
    for (const step of [contracts, library, app]) await buildIfStale(step);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
