import { SaxesParser } from "saxes";
import { forEachYielding, slices } from "../../for-each-yielding.ts";

const MAX_DEPTH = 64;

export type Attributes = Record<string, string | undefined>;

type XmlVisitor = {
  open?: (name: string, attributes: Attributes, parent: string) => void;
  /** `text` is what the element holds, if it holds no other element. */
  close?: (name: string, text: string, parent: string) => void;
};

/** Walks a document without building it. Names come without their namespace prefix. Throws if it is malformed. */
export async function walkXml(chunks: Uint8Array[], visitor: XmlVisitor): Promise<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const path: string[] = [];
  let text = "";
  const gather = (more: string): void => {
    text += more;
  };
  parser.on("text", gather);
  parser.on("cdata", gather);
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    text = "";
    visitor.open?.(name, tag.attributes, path.at(-1) ?? "");
    if (path.push(name) > MAX_DEPTH) throw new Error("The XML is nested too deeply.");
  });
  parser.on("closetag", () => {
    const name = path.pop() ?? "";
    visitor.close?.(name, text, path.at(-1) ?? "");
  });

  const decoder = new TextDecoder();
  const steps = chunks.flatMap((chunk) => [...slices(chunk, 32_768)]);
  await forEachYielding(steps, (step) => parser.write(decoder.decode(step, { stream: true })));
  parser.close();
}
