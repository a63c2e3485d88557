import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { PHONE } from "../support/browser.ts";
import { runProduct } from "./product.ts";

const product = runProduct();

test.each([
  ["claim", () => "/claim/demo", "Welcome to Countersign"],
  ["mint", () => `/mint/31337/${product.sandbox.contracts.drop}`, /\d claimed/],
])(
  "the %s page shows its content on under 250 KiB of script, with no wallet code",
  async (_name, pathOf, content) => {
    const page = await product.visit("/api/health", PHONE);
    const scripts: Buffer[] = [];
    const { promise: released, resolve: release } = Promise.withResolvers<void>();
    let html = "";
    // Whatever the page does not name itself is held back, as a slow network would.
    await page.route(/\/_next\/.*\.js|\/(claim|mint)\//, async (route) => {
      const { pathname } = new URL(route.request().url());
      const isScript = pathname.endsWith(".js");
      if (isScript && !html.includes(pathname)) await released;
      const response = await route.fetch();
      if (isScript) scripts.push(await response.body());
      else html ||= await response.text();
      await route.fulfill({ response });
    });

    await page.goto(pathOf(), { waitUntil: "commit" });
    await page.getByText(content).waitFor();
    await expect
      .poll(() => page.getByRole("button", { name: "Copy address" }).isEnabled(), { timeout: 30_000 })
      .toBe(true);
    const size = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1024;
    expect(size).toBeLessThan(250);
    expect(/wagmi|rainbowkit/i.test(scripts.join())).toBe(false);

    release();
    await page.getByRole("button", { name: "Sign in to claim" }).waitFor();
    expect(/wagmi/i.test(scripts.join())).toBe(true);
    await page.unrouteAll({ behavior: "ignoreErrors" });
  },
);

test("markup that finds its way into a page runs no script", async () => {
  const page = await product.visit("/claim/demo");
  await page.evaluate(
    `document.body.insertAdjacentHTML("beforeend", '<img src="/none" onerror="window.ran = true">')`,
  );
  await expect.poll(() => page.complaints.join(), { timeout: 30_000 }).toContain("Content Security Policy");
  expect(await page.evaluate("window.ran")).toBeUndefined();
  page.complaints.length = 0;
});
