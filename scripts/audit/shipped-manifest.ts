import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

type Manifest = { dependencies: Record<string, string>; devDependencies: Record<string, string> };

/** The source that goes into Next's output, the launcher and the SDK. */
const SHIPPED_FOLDERS = ["app", "bin", "components", "lib"];
const SHIPPED_FILES = ["instrumentation-client.ts"];

/** Lists what the shipped source imports, such as `wagmi/actions`. Imports of types ship no code and are left out. */
async function listImports(root: string): Promise<string[]> {
  const files = SHIPPED_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [...SHIPPED_FILES, ...files.filter((file) => /\.(tsx?|js|css)$/.test(file))],
    bundle: true,
    external: ["*"],
    format: "esm",
    metafile: true,
    outdir: "unused",
    write: false,
    logLevel: "error",
  });
  return Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
}

/** Returns the project's package.json with every devDependency that ships in a bundle moved to `dependencies`. */
export async function shippedManifest(root: string): Promise<Manifest> {
  const manifest: Manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const imports = await listImports(root);
  for (const [name, version] of Object.entries(manifest.devDependencies)) {
    if (!imports.some((path) => path === name || path.startsWith(`${name}/`))) continue;
    manifest.dependencies[name] = version;
    delete manifest.devDependencies[name];
  }
  return manifest;
}
