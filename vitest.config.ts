import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

function project(name: string, include: string, env = {}): TestProjectInlineConfiguration {
  return {
    test: { name, include: [include], env, testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
  };
}

/** The server's files run a second time where there is a PostgreSQL. */
function projectsOf(kind: "test" | "drill"): TestProjectInlineConfiguration[] {
  const onPostgres = project("postgres", `test/server/*.${kind}.ts`, { TEST_ON_POSTGRES: "1" });
  return [
    project("embedded", `test/!(package)/*.${kind}.ts`),
    ...(process.env.TEST_DATABASE_URL ? [onPostgres] : []),
  ];
}

// Drills take a minute or more each, and the package's installs from the registry, so they run in modes of their own.
export default defineConfig(({ mode }) => ({
  test:
    mode === "package"
      ? project("package", "test/package/*.drill.ts").test
      : {
          maxWorkers: 2,
          globalSetup: "test/support/templates.ts",
          projects: projectsOf(mode === "drills" ? "drill" : "test"),
        },
}));
