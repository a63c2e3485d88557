import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "postgresql",
  schema: ["./lib/platform/*/schema.ts", "./lib/features/*/schema.ts"],
  out: "./migrations",
  casing: "snake_case",
});
