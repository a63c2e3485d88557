import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pages } from "../support/manual.ts";

test("the manual's links lead somewhere", () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!http|\d)([^)#]*)#?([^)]*)\)/g)].map(
      ([, file, heading]) => ({
        target: file ? join(dirname(page), file) : page,
        heading,
      }),
    ),
  );
  const headingsOf = (page: string) =>
    readFileSync(page, "utf8")
      .match(/(?<=^#+ ).*/gm)
      ?.map((text) =>
        text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  expect(
    links.filter(
      ({ target, heading }) => !existsSync(target) || (heading && !headingsOf(target)?.includes(heading)),
    ),
  ).toEqual([]);
});
