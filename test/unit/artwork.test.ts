import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCollection } from "../../lib/protocol/artwork/read-collection.ts";
import { limits } from "../../lib/protocol/limits.ts";
import { number, style, xlsx } from "./recipients/support.ts";

const CID = `Qm${"a".repeat(44)}`;

/** `{ path: content }`, where an object is written as JSON. A list of paths stands for files that each hold their path. */
function read(files: Record<string, unknown>, ...artwork: string[]) {
  const entries = [...Object.entries(files), ...artwork.map((path) => [path, path] as const)];
  return readCollection(
    entries.map(([path, content]) => {
      const bytes =
        typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content);
      return { path, file: new File([bytes as BlobPart], path.split("/").at(-1) as string) };
    }),
  );
}

async function pairs(...given: Parameters<typeof read>) {
  const { items, problems } = await read(...given);
  expect(problems).toEqual([]);
  return Promise.all(
    items.map(async ({ metadata, image, animation }) =>
      [metadata.name, await (image ?? animation)?.text()].join(" = "),
    ),
  );
}

const lines = (notes) => notes.map(({ kind, where, message }) => `${kind}: ${where}: ${message}`);
const problems = async (...given: Parameters<typeof read>) => lines((await read(...given)).problems);
const hashLips = (edition: number) => ({
  name: `Ape #${edition}`,
  image: `ipfs://NewUriToReplace/${edition}.png`,
  edition,
});

describe("matching", () => {
  test("a shuffled HashLips folder is neither doubled nor mixed up, whatever else the generator left", async () => {
    const editions = [10, 1, 2];
    const singles = Object.fromEntries(
      editions.map((edition) => [`build/json/${edition}.json`, hashLips(edition)]),
    );
    const images = editions.flatMap((edition) => [
      `build/images/${edition}.png`,
      `build/pixel_images/${edition}.png`,
    ]);
    const expected = [1, 2, 10].map((edition) => `Ape #${edition} = build/images/${edition}.png`);
    expect(
      await pairs(
        { ...singles, "build/json/_metadata.json": editions.map(hashLips) },
        ...images,
        "build/.DS_Store",
      ),
    ).toEqual(expected);
    expect(await pairs(singles, ...images)).toEqual(expected);
  });

  test("rows that name no file take the files in natural order, however they were dropped", async () => {
    const files = Array.from({ length: 12 }, (_, index) => `art ${index}.png`);
    const sheet = `name\n${files.map((_, index) => `Item ${index}`).join("\n")}`;
    const property = fc.asyncProperty(fc.shuffledSubarray(files, { minLength: 12 }), async (dropped) => {
      expect(await pairs({ "a.csv": sheet }, ...dropped)).toEqual(
        files.map((file, index) => `Item ${index} = ${file}`),
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 20 });
  });

  test.each([
    ["another case and accent form", "CAFÉ.PNG", "cafe\u0301.png"],
    ["a Windows path", "C:\\art\\b.png", "b.png"],
    ["a placeholder with no extension", "ipfs://ipfsHash/0", "0.png"],
    ["an escaped link", "https://example.com/my%20b.png", "my b.png"],
    ["its folder, among files of one name", "two/b.png", "two/b.png"],
  ])("a file is found by %s", async (_, reference, path) => {
    const others = path.includes("/") ? ["one/b.png"] : ["a.png"];
    expect(await pairs({ "m.json": [{ name: "B", image: reference }] }, ...others, path)).toEqual([
      `B = ${path}`,
    ]);
  });

  test.each([
    ["a token id column", { "m.csv": "token id,name\n1,B\n0,A" }, ["000.png", "001.png"]],
    ["files that count from 1", { "0.json": { name: "A" }, "1.json": { name: "B" } }, ["1.png", "2.png"]],
    [
      "a package.json",
      { "1.json": { name: "A" }, "2.json": { name: "B" }, "package.json": { name: "x" } },
      ["1.png", "2.png"],
    ],
    [
      "a report",
      { "_metadata.json": [{ name: "A" }, { name: "B" }], "rarity.csv": "trait,count" },
      ["1.png", "2.png"],
    ],
  ])("the order holds with %s", async (_, files, artwork) => {
    expect(await pairs(files, ...artwork)).toEqual([`A = ${artwork[0]}`, `B = ${artwork[1]}`]);
  });

  test("with no metadata, each name is an item, and a video goes with its picture", async () => {
    const { items } = await read({}, "2.mp4", "2.png", "10.webm");
    expect(
      items.map(({ metadata, image, animation }) => [metadata.name, image?.name, animation?.name]),
    ).toEqual([
      ["2", "2.png", "2.mp4"],
      ["10", undefined, "10.webm"],
    ]);
  });

  test("a video that the file column names is no picture", async () => {
    const [{ metadata, image, animation }] = (await read({ "a.csv": "name,file\nWave,1.mp4" }, "1.mp4"))
      .items;
    expect([metadata.image, image, animation?.name]).toEqual([undefined, undefined, "1.mp4"]);
  });

  test("a real link is kept, and one that only this machine can reach gets a warning", async () => {
    const list = [`ipfs://${CID}/1.png`, "http://localhost:8080/2.png"].map((image) => ({
      name: image,
      image,
    }));
    const { items, warnings } = await read({ "m.json": list });
    expect(items.map(({ metadata }) => metadata)).toEqual(list);
    expect(lines(warnings)).toEqual([
      'remark: m.json, item 2: "http://localhost:8080/2.png" cannot be reached from other machines.',
    ]);
  });
});

describe("sheets", () => {
  const expected = {
    name: "Ōkami, 2nd",
    description: 'Says "hi"\nto 👩‍🎨',
    background_color: "0098EE",
    attributes: [{ trait_type: "can be", value: "007" }],
  };
  const csv =
    'Name,description,background_color,can be,empty\r\n"Ōkami, 2nd","Says ""hi""\r\nto 👩‍🎨",#0098EE,007 ,';

  test.each([
    ["CSV", csv],
    ["UTF-16 with a title", Buffer.from(`\ufeffMy apes\r\n\r\n${csv}`, "utf16le")],
    ["semicolons", `sep=;\n${csv.replace(/,(?! )/g, ";")}`],
    [
      "xlsx",
      xlsx({
        Apes: [
          ["Name", "description", "background_color", "can be"],
          [expected.name, expected.description, "#0098EE", "007"],
        ],
      }),
    ],
  ])("text stays as it was written, and extra columns become traits: %s", async (_, sheet) => {
    expect((await read({ "m.csv": sheet }, "0.png")).items.map(({ metadata }) => metadata)).toEqual([
      expected,
    ]);
  });

  test("a code page is read as Western European, with a warning", async () => {
    const { items, warnings } = await read({ "m.csv": Buffer.from("name\nCafé", "latin1") }, "0.png");
    expect([items[0].metadata.name, ...lines(warnings)]).toEqual([
      "Café",
      expect.stringContaining("is not UTF-8"),
    ]);
  });

  test("a date or a percentage in a workbook reads as it shows", async () => {
    const sheet = xlsx({
      Apes: [
        ["name", "Born", "Luck"],
        ["A", number(45000, style.date), number(0.07, style.percent)],
      ],
    });
    const [{ metadata }] = (await read({ "m.xlsx": sheet }, "0.png")).items;
    expect(metadata.attributes.map(({ value }) => value)).toEqual(["2023-03-15", "7%"]);
  });
});

describe("what is wrong is named", () => {
  test("every missing, unused and duplicate file", async () => {
    const sheet = "name,image\nA,a.png\nB,gone.png\nC,a.png\nA,twin.png\nE,\n";
    const found = await read(
      { "m.csv": sheet },
      "a.png",
      "x/twin.png",
      "y/twin.png",
      "spare.png",
      "notes.psd",
    );
    expect(lines(found.problems)).toEqual([
      'missing: m.csv, row 3: "gone.png" is not among the files.',
      "duplicate: m.csv, row 5: It could be x/twin.png or y/twin.png. Remove or rename one.",
      "missing: m.csv, row 6: It names no file, though other items do.",
    ]);
    expect(lines(found.warnings)).toEqual([
      "unused: notes.psd: It is not artwork or metadata of a known kind.",
      "duplicate: a.png: 2 items use it.",
      "unused: spare.png: No item uses it.",
      "unused: y/twin.png: No item uses it.",
      'duplicate: m.csv, row 5: m.csv, row 2 is named "A" too.',
    ]);
  });

  test("a link whose file is absent, among links whose files are there", async () => {
    const list = [1, 2].map((id) => ({ name: { id }, image: `https://example.com/${id}.png` }));
    const { warnings } = await read({ "m.json": list }, "1.png");
    expect(lines(warnings)).toEqual([
      "missing: m.json, item 2: Its file is not in the folder, so its link is kept.",
    ]);
  });

  test("two files with the same content", async () => {
    const { warnings } = await read({ "1.png": "same", "2.png": "othr", "3.png": "same" });
    expect(lines(warnings)).toEqual(["duplicate: 3.png: It is a copy of 1.png."]);
  });

  test("a missing file does not shift the artwork of the items after it", async () => {
    const singles = Object.fromEntries([1, 2, 3].map((id) => [`${id}.json`, { name: `N${id}` }]));
    expect(await problems(singles, "1.png", "3.png", "cover.png")).toEqual([
      'missing: 2.json: No file is named "2".',
    ]);
  });

  test.each([
    [{ "m.csv": "name,description\nA,one, two" }, /Row 2 has "two" under no heading/],
    [{ "m.csv": 'name\n"A\nB' }, /quotation mark .* row 2/],
    [{ "m.csv": "a,b\n1,2" }, /No column is headed/],
    [{ "m.csv": "image,file name\nA,B" }, /Two columns give the image/],
    [{ "m.csv": "name\nA\nB" }, /row 3: No file is left for it/],
    [{ "m.json": '[{"name":' }, /m.json: This is not JSON/],
    [{ "m.json": [{ name: "A" }, 5] }, /Item 2 has no name/],
    [{ "a.csv": "name\nA", "b.json": [{ name: "A" }] }, /b.json: It lists items, and so does a.csv/],
    [{ "m.csv": "name\nA", "cover.png": "x" }, /unused: cover.png: Files are taken in order/],
    [{ "a/0.json": { name: "A" }, "b/0": { name: "A" } }, /b\/0: It is item 0, and so is a\/0.json/],
    [{ "m.xls": "old" }, /Save it as .xlsx/],
    [{ "1.png": "" }, /1.png: The file is empty/],
  ])("%j", async (files, message) => {
    expect(await problems(files, "0.png")).toEqual([expect.stringMatching(message)]);
  });

  test("a batch past the limit", async () => {
    const sheet = `name\n${"A\n".repeat(limits.batchItems + 1)}`;
    await expect(read({ "m.csv": sheet })).rejects.toThrow(
      "There are 25,001 items, but a batch takes 25,000.",
    );
  });
});
