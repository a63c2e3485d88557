import { createRequire } from "node:module";
import { dirname } from "node:path";

type Sponge = {
  initialize(rate: number, capacity: number): void;
  absorb(data: Buffer): void;
  squeeze(length: number): Buffer;
};

/** The addon itself: the package's own interface would build a stream for each hash. Throws if it has no build here. */
export function loadKeccak(): (data: Buffer) => Buffer {
  const manifest = createRequire(import.meta.url).resolve("keccak/package.json");
  const Keccak: new () => Sponge = createRequire(manifest)("node-gyp-build")(dirname(manifest));
  const sponge = new Keccak();
  return (data) => {
    sponge.initialize(1088, 512);
    sponge.absorb(data);
    return sponge.squeeze(32);
  };
}
