import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

function project(name: string, include: string, env = {}): TestProjectInlineConfiguration {
  return {
    test: { name, include: [include], env, testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
  };
}

/**
 * Which files each mode runs. Drills take a minute or more each, and test/package installs from the registry, so
 * `npm test` leaves both out. `npm run test:file` may name a file of any kind.
 */
const MODES: Record<string, { folders: string; suffix: string }> = {
  test: { folders: "!(package)", suffix: "test" },
  drills: { folders: "!(package)", suffix: "drill" },
  file: { folders: "*", suffix: "{test,drill}" },
};

function projectsOf(mode: string): TestProjectInlineConfiguration[] {
  const files = MODES[mode];
  if (!files) throw new Error(`There is no test mode "${mode}".`);
  const { folders, suffix } = files;
  const onPostgres = project("postgres", `test/{server,api}/**/*.${suffix}.ts`, { TEST_ON_POSTGRES: "1" });
  return [
    project("embedded", `test/${folders}/**/*.${suffix}.ts`),
    ...(process.env.TEST_DATABASE_URL ? [onPostgres] : []),
  ];
}

export default defineConfig(({ mode }) => ({
  test:
    mode === "package"
      ? project("package", "test/package/*.drill.ts").test
      : { maxWorkers: 2, globalSetup: "test/support/global-setup.ts", projects: projectsOf(mode) },
}));
