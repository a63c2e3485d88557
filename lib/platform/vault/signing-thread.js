// Plain JavaScript, so that a thread can load it both from the sources and from the bundle.
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";

/**
 * Signs each 32 bytes of `digests`, and gives 65 bytes for each: r, s and v.
 * @param {{ key: Uint8Array, digests: Uint8Array }} job
 * @returns {Uint8Array}
 */
export function signDigests({ key, digests }) {
  /** @type {typeof import("secp256k1")} */
  const secp256k1 = createRequire(import.meta.url)("secp256k1/bindings");
  const signatures = new Uint8Array((digests.length / 32) * 65);
  for (let from = 0, to = 0; from < digests.length; from += 32, to += 65) {
    const { recid } = secp256k1.ecdsaSign(
      digests.subarray(from, from + 32),
      key,
      {},
      signatures.subarray(to, to + 64),
    );
    signatures[to + 64] = 27 + recid;
  }
  return signatures;
}

if (workerData === "countersign:signing")
  parentPort?.on("message", (job) => parentPort?.postMessage(signDigests(job)));
