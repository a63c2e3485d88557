import { expect, test } from "vitest";
import { toCsv } from "../../lib/protocol/csv.ts";

test.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-1", "'-1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ["  =1", "'  =1"],
  ["a;=1", "a;'=1"],
  ["a\n=1", '"a\n\'=1"'],
  ['say "hi", 1-1', '"say ""hi"", 1-1"'],
  ["12.5", "12.5"],
])("the cell %j stays text", (cell, written) => {
  expect(toCsv([[cell]])).toBe(`${written}\r\n`);
});
