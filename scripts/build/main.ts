import { buildIfStale } from "./step.ts";
import { app, contracts, library } from "./steps.ts";

try {
  for (const step of [contracts, library, app]) await buildIfStale(step);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
