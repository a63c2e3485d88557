import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { openBrowser, visit } from "../support/browser.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

/** A sandbox and a browser for one test file. Each test fails if a page threw, or asked another host for anything. */
export function runProduct(options?: Parameters<typeof startSandbox>[0]) {
  let sandbox: Sandbox;
  let browser: Browser;
  const pages: Awaited<ReturnType<typeof visit>>[] = [];

  beforeAll(async () => {
    [sandbox, browser] = await Promise.all([startSandbox(options), openBrowser()]);
  });
  afterEach(async ({ task }) => {
    const visited = pages.splice(0);
    if (task.result?.state === "fail") {
      for (const page of visited)
        console.log(`${page.url()} showed:\n${await page.locator("body").innerText()}`);
    }
    for (const page of visited) await page.context().close();
    expect(visited.flatMap(({ complaints }) => complaints)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), sandbox?.stop()]));

  return {
    get sandbox() {
      return sandbox;
    },
    async visit(path: string, context?: BrowserContextOptions) {
      const page = await visit(browser, new URL(path, sandbox.url).href, context);
      pages.push(page);
      return page;
    },
  };
}
