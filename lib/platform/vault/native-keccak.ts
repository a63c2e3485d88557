import { createRequire } from "node:module";
import { dirname } from "node:path";

type Sponge = {
  initialize(rate: number, capacity: number): void;
  absorb(data: Buffer): void;
  squeeze(length: number): Buffer;
};

/**
 * Loads the native addon directly, since the package's own interface builds a stream for each hash. Throws if the
 * addon has no build for this system.
 */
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
