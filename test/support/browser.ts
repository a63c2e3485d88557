import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

const OFFLINE_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  // Whatever a page or the browser itself asks for, no name but loopback resolves.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

async function findChrome() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const installed = [
    process.env.CHROME_PATH ?? "",
    ...["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
      folders.map((folder) => join(folder, name)),
    ),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ].find((path) => existsSync(path));
  if (installed) return installed;
  if (process.platform !== "linux") throw new Error("Install Chrome, or set CHROME_PATH.");

  // Tells the package to unpack the system libraries that it ships, which a bare Linux lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs22.x";
  return (await import("@sparticuz/chromium")).default.executablePath();
}

export async function openBrowser() {
  return chromium.launch({ executablePath: await findChrome(), args: OFFLINE_FLAGS });
}

/**
 * Opens a page with its own cookies. The page's `complaints` collects its errors, its breaches of the content security
 * policy and any request to another host.
 */
export async function visit(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const { origin } = new URL(url);
  const context = await browser.newContext({
    baseURL: origin,
    viewport: { width: 1280, height: 800 },
    ...options,
  });
  const page = await context.newPage();
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) complaints.push(message.text());
  });
  page.on("request", (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(origin)) complaints.push(request.url());
  });
  await page.goto(url, { waitUntil: "networkidle" });
  return Object.assign(page, { complaints });
}

export const PHONE = { viewport: { width: 390, height: 844 } };

/** Signs in through the connect dialog with the wallet of this name. */
export async function signIn(page: Page, wallet: string) {
  await page
    .getByRole("button", { name: /^Sign in/ })
    .first()
    .click();
  await page.getByRole("dialog").getByRole("button", { name: wallet }).click();
  await page.getByRole("button", { name: "Sign message" }).click();
  await page.getByRole("button", { name: /^0x.*(Operator|Signed in)/ }).waitFor();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

/** Opens a dialog by its button, fills its text fields by their labels, and submits it. */
export async function submitDialog(page: Page, trigger: string, fields: Record<string, string> = {}) {
  await page.getByRole("button", { name: trigger, exact: true }).click();
  const dialog = page.getByRole("dialog");
  for (const [name, value] of Object.entries(fields)) await dialog.getByRole("textbox", { name }).fill(value);
  await dialog.locator("[type=submit]").click();
  return dialog;
}

/** Lists the accessibility violations that axe finds on the page now. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const audit = async (): Promise<string[]> => {
    await page.evaluate(`Promise.allSettled(document.getAnimations()
      .filter((change) => change instanceof CSSTransition).map(({ finished }) => finished)).then(() => {})`);
    return page.evaluate(`axe.run().then(({ violations }) =>
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ": " + html.slice(0, 200))))`);
  };
  // A button can start to fade in while axe reads its colour. A real fault is there both times.
  const first = await audit();
  return first.length === 0 ? first : (await audit()).filter((fault) => first.includes(fault));
}
