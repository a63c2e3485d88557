import fc from "fast-check";
import { decodeFunctionData, parseAbi, parseAbiParameter } from "viem";
import { describe, expect, test } from "vitest";
import { readArtifact, requireFunctions, toBytecode } from "../../lib/protocol/abi/read-abi.ts";
import { canonicalSignature, parseSignature } from "../../lib/protocol/abi/signature.ts";
import { draftFromText, toValue } from "../../lib/protocol/abi/values.ts";
import { AppError, catchAppError } from "../../lib/protocol/errors.ts";
import { defaultFields, encodeAction, readAction } from "../../lib/protocol/totems/required-action.ts";

const ADDRESS = "0x000000000000000000000000000000000000dEaD";

describe("signatures", () => {
  test.each([
    ["setup(string ticker,uint amount)", "setup(string ticker, uint256 amount)"],
    [" setup (string calldata ticker,\n address[] memory who) ", "setup(string ticker, address[] who)"],
    ["set((uint8 a, (bool b)[2] c)[] d)", "set((uint8 a, (bool b)[2] c)[] d)"],
  ])("%j is published as %j", (typed, canonical) => {
    expect(canonicalSignature(parseSignature(typed))).toBe(canonical);
  });

  test.each([
    ["function setup(string ticker)", 'Leave out the word "function"'],
    ["setup(string ticker) external", 'Leave out "external"'],
    [
      "setup(string ticker) onlyCreator(ticker) returns (bool)",
      'Leave out "onlyCreator(ticker) returns (bool)"',
    ],
    ["setup(Policy policy)", "is not a signature"],
    ["setup(string ticker", "is not a signature"],
    [`f(${"(".repeat(50)}`, "nests more than 8 deep"],
  ])("%j is refused", (typed, message) => {
    expect(() => parseSignature(typed)).toThrow(message);
  });
});

describe("an ABI", () => {
  const abi = parseAbi([
    "constructor(address hub)",
    "event Set()",
    "function setup(string ticker, (uint8 level)[] all) payable",
  ]);
  const text = JSON.stringify(abi);
  test.each<[string, string | Uint8Array]>([
    ["bare", text],
    ["Hardhat's", JSON.stringify({ contractName: "Mod", abi, bytecode: "0x00" })],
    ["Foundry's", JSON.stringify({ abi, bytecode: { object: "0x00" } })],
    ["an explorer's", JSON.stringify({ status: "1", result: text })],
    ["solc's metadata", JSON.stringify({ output: { abi } })],
    [
      "human-readable",
      JSON.stringify(["event Set()", "function setup(string ticker, (uint8 level)[] all) payable"]),
    ],
    ["fenced", `\`\`\`json\n${text}\n\`\`\``],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("is read from %s form", (_, source) => {
    expect(requireFunctions(readArtifact(source)).map(canonicalSignature)).toEqual([
      "setup(string ticker, (uint8 level)[] all)",
    ]);
  });

  test.each([
    ["contract Mod {}", "This is not JSON"],
    ['{"buildInfo":"x"}', 'has no "abi" list'],
    ["[]", "has no functions"],
    ["[7]", "Entry 1 of the ABI"],
  ])("%j is refused", (source, message) => {
    expect(() => requireFunctions(readArtifact(source))).toThrow(message);
  });
});

describe("an artifact's bytecode", () => {
  const read = (rest: object) => toBytecode(readArtifact(JSON.stringify({ abi: [], ...rest })));
  test.each([
    { bytecode: "0x60ff" },
    { bytecode: { object: "0x60ff" } },
    { data: { bytecode: { object: "60ff" } } },
    { evm: { bytecode: { object: "60ff" } } },
    { bin: "60ff" },
  ])("is found in %j", (rest) => {
    expect(read(rest)).toBe("0x60ff");
  });
  test.each([
    ["0x", "no bytecode"],
    ["0x60__$ab$__", "needs a library"],
    ["0x6", "not hexadecimal"],
  ])("%s is refused", (bytecode, message) => {
    expect(() => read({ bytecode })).toThrow(message);
  });
});

describe("values", () => {
  const read = (type: string, text: string) =>
    toValue(parseAbiParameter(type), draftFromText(parseAbiParameter(type), text));

  test.each<[string, string, unknown]>([
    ["uint256", "1.5e18", 15n * 10n ** 17n],
    ["int8", "-128", -128n],
    ["bool", "TRUE", true],
    ["bytes", "", "0x"],
    ["bytes2", "0xabCD", "0xabCD"],
    ["string", " a, b ", " a, b "],
    ["uint256[]", "[12345678901234567890123, 2]", [12345678901234567890123n, 2n]],
    ["address[]", `${ADDRESS}, ${ADDRESS.toLowerCase()}`, [ADDRESS, ADDRESS]],
    ["(uint8 a, string b)[1]", '[{"b": "1, 2", "a": 3}]', [[3n, "1, 2"]]],
  ])("%s reads %j", (type, text, value) => {
    expect(read(type, text)).toEqual(value);
  });

  test.each([
    ["uint8", "256", "does not fit a uint8"],
    ["uint8", "-1", "does not fit a uint8"],
    ["uint256", "1,000", "whole number"],
    ["bytes2", "0xab", "4 hexadecimal digits"],
    ["bool[2]", "[true]", "a list of 2 values"],
    ["(address to)[]", '[["0x1"]]', "Item 1: to: "],
  ])("%s refuses %j", (type, text, message) => {
    expect(() => read(type, text)).toThrow(message);
  });
});

describe("a required action", () => {
  const signature = "setup(string ticker, uint256 amount, uint8 level)";
  const [ticker, amount, level] = defaultFields(parseSignature(signature));
  const fields = [
    ticker,
    { ...amount, isTotems: true, min: "2", max: "1000" },
    { ...level, mode: "static" as const, value: "7" },
  ];
  const action = { signature, fields, cost: "0", reason: "" };

  function encode(typed: string, listed = action) {
    const { fn, inputs: slots } = readAction(listed);
    return decodeFunctionData({
      abi: [fn],
      data: encodeAction(fn, slots, { 1: typed }, { ticker: "GOLD", decimals: 8 }),
    }).args;
  }

  test("fills each mode, and scales totems by the decimals", () => {
    expect(encode("100")).toEqual(["GOLD", 10_000_000_000n, 7]);
    expect(encode("2.5", { ...action, fields: fields.toReversed() })).toEqual(["GOLD", 250_000_000n, 7]);
    expect(canonicalSignature(readAction(action).validator)).toBe(
      "canSetup(string ticker, uint256 amount, uint8 level)",
    );
  });

  test("holds its bounds in whole totems", () => {
    expect(() => encode("1.99999999")).toThrow("amount: The least is 2.");
    expect(() => encode("1000.00000001")).toThrow("amount: The most is 1,000.");
  });

  test("is refused if its listing cannot work", () => {
    expect(() => readAction({ ...action, fields: fields.slice(1) })).toThrow(
      "takes 3 values, but the listing describes 2",
    );
    expect(() => readAction({ ...action, fields: fields.with(2, { ...level, mode: "totem" }) })).toThrow(
      "not a string",
    );
    expect(() =>
      readAction({ ...action, signature: "setup(string ticker, uint256[999999999] amount, uint8 level)" }),
    ).toThrow("more than 64 values");
    expect(() =>
      readAction({ ...action, signature: "setup(string ticker, ( )[999999999] amount, uint8 level)" }),
    ).toThrow("no members");
  });

  test("is read or refused, whatever a seller stored", () => {
    const piece = fc.constantFrom(
      "f",
      "(",
      ")",
      ",",
      " ",
      "[",
      "]",
      "2",
      "uint8",
      "string",
      "bytes33",
      "tuple",
      "a",
      '"',
      "{",
      "}",
    );
    const text = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(""));
    const property = fc.property(text, text, (inside, value) => {
      const read = catchAppError(() =>
        readAction({ ...action, signature: `f(${inside})`, fields: [{ ...level, mode: "static", value }] }),
      );
      return read instanceof AppError || read.inputs.length === 1;
    });
    fc.assert(property, { seed: 4, numRuns: 2_000 });
  });
});
