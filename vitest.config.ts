import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

function project(name: string, include: string, env = {}): TestProjectInlineConfiguration {
  return {
    test: { name, include: [include], env, testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
  };
}

// The drills take minutes each, and the package's installs from the registry, so they run in modes of their own.
export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: 2,
    globalSetup: mode === "package" ? [] : ["test/support/templates.ts"],
    projects: {
      package: [project("package", "test/package/*.drill.ts")],
      drills: [project("drills", "test/drills/*.drill.ts")],
    }[mode] ?? [
      project("embedded", "test/**/*.test.ts"),
      ...(process.env.TEST_DATABASE_URL
        ? [project("postgres", "test/server/*.test.ts", { TEST_ON_POSTGRES: "1" })]
        : []),
    ],
  },
}));
