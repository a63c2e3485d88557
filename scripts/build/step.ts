import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export type Step = {
  name: string;
  announcement: string;
  /** Files and folders. Their content decides whether the step is stale, since a checkout changes every file's time. */
  inputs: string[];
  outputs: string[];
  build(): void | Promise<void>;
};

const STAMPS = ".build/stamps";

function filesUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(inputs: string[]): string {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/** The stamp is removed first and written last, so that a build which is cut short is done again. */
export async function buildIfStale({ name, announcement, inputs, outputs, build }: Step): Promise<void> {
  const stamp = join(STAMPS, name);
  const current = fingerprint([...inputs, "package-lock.json", "scripts/build"]);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, "utf8") === current) return;

  console.log(`• ${announcement}`);
  rmSync(stamp, { force: true });
  await build();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, current);
}
