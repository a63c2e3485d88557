import type { Page } from "playwright-core";

export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

export async function makeLink(page: Page, to: string, amount: string) {
  await page.getByLabel("To", { exact: true }).fill(to);
  await page.getByLabel("Amount").fill(amount);
  await page.getByLabel("Make a link").check();
  await press(page, "Sign and make link");
  const link = await page.getByLabel("Transfer link", { exact: true }).inputValue();
  await press(page, "Done");
  return link;
}

/** Cancels the authorization that the Send page lists with this amount. */
export async function cancelListed(page: Page, amount: string) {
  await page
    .getByRole("listitem")
    .filter({ hasText: amount })
    .getByRole("button", { name: "Cancel" })
    .click();
  await press(page, "Cancel it");
  await page.getByText("It is cancelled").waitFor();
}
