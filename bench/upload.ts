import { randomBytes } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openBrowser, signIn, visit } from "../test/support/browser.ts";
import { temporaryFolder } from "../test/support/folders.ts";
import { startSandbox } from "../test/support/sandbox.ts";
import { type Figure, residentMiB } from "./figure.ts";

const ITEMS = 10_000;
const FILE_BYTES = 100_000;

function writeFolder(): string {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "images"));
  const list = Array.from({ length: ITEMS }, (_, id) => {
    writeFileSync(join(folder, "images", `${id}.png`), randomBytes(FILE_BYTES + id));
    return { name: `Item ${id}`, image: `${id}.png`, attributes: [{ trait_type: "Id", value: id }] };
  });
  writeFileSync(join(folder, "_metadata.json"), JSON.stringify(list));
  return folder;
}

/** Sends a gigabyte of artwork through the upload page, and samples the server's and the browser's memory meanwhile. */
export async function measureUpload(): Promise<Figure[]> {
  const [folder, sandbox, browser] = [writeFolder(), await startSandbox(), await openBrowser()];
  try {
    const page = await visit(browser, `${sandbox.url}/drops/31337/${sandbox.contracts.drop}/upload`);
    page.setDefaultTimeout(600_000);
    await signIn(page, "operator");
    await page.getByLabel("Choose a folder").setInputFiles(folder);
    await page.getByRole("button", { name: "Upload 10,000 items" }).click();
    const started = performance.now();

    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const watched = { server: [Number(sandbox.launcher.pid)], browser: processInfo.map(({ id }) => id) };
    const peaks = { server: [0, 0, 0, 0], browser: [0, 0, 0, 0] };
    for (let percent = 0; percent < 100; await page.waitForTimeout(500)) {
      percent = Number(await page.getByRole("progressbar").getAttribute("aria-valuenow"));
      const quarter = Math.min(3, Math.floor(percent / 25));
      for (const side of ["server", "browser"] as const) {
        peaks[side][quarter] = Math.max(peaks[side][quarter] ?? 0, residentMiB(watched[side]));
      }
    }
    await page.getByText("The batch is added").waitFor();
    console.log(
      `10,000 items were uploaded and added in ${Math.round((performance.now() - started) / 1000)} s.`,
    );
    return Object.entries(peaks).map(([side, [first = 0, , , last = 0]]) => ({
      name: `Peak ${side} memory, last quarter of an upload`,
      unit: "MiB",
      ours: last,
      baseline: first,
      baselineName: "the first quarter",
      target: "flat",
    }));
  } finally {
    await Promise.all([browser.close(), sandbox.stop()]);
    rmSync(folder, { recursive: true });
  }
}
