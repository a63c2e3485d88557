import { defineConfig } from "vitest/config";

// The package drill installs from the registry, so it runs only in a mode of its own.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "package" ? "test/package/*.drill.ts" : "test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
}));
