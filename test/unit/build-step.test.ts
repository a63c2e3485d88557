import { mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { buildIfStale } from "../../scripts/build/step.ts";
import { scratchFolder } from "../support/instance.ts";

test("a step is built again when its sources change, its output is gone or it was cut short", async () => {
  const home = process.cwd();
  process.chdir(scratchFolder());
  onTestFinished(() => process.chdir(home));
  mkdirSync("source");
  writeFileSync("source/a", "one");

  const step = { name: "copy", announcement: "Copying", inputs: ["source"], outputs: ["output"] };
  async function builds() {
    let built = false;
    const build = () => {
      built = true;
      writeFileSync("output", "");
    };
    await buildIfStale({ ...step, build });
    return built;
  }

  expect(await builds()).toBe(true);
  utimesSync("source/a", 1, 1);
  expect(await builds()).toBe(false);
  writeFileSync("source/a", "two");
  expect(await builds()).toBe(true);
  rmSync("output");
  expect(await builds()).toBe(true);

  writeFileSync("source/a", "three");
  await expect(buildIfStale({ ...step, build: () => Promise.reject(new Error("cut")) })).rejects.toThrow(
    "cut",
  );
  writeFileSync("source/a", "two");
  expect(await builds()).toBe(true);
});
