#!/usr/bin/env node
import "./check-node.js";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

if (!["dist/launcher.js", ".next/BUILD_ID"].every((path) => existsSync(new URL(path, root)))) {
  console.error(
    "Countersign has not been built. In a clone, run `npm run build`. From a git URL, install it again without --ignore-scripts.",
  );
  process.exit(1);
}

/** @type {Promise<typeof import("./launcher/main.ts")>} */
const launcher = import(new URL("dist/launcher.js", root).href);

void launcher.then(({ main }) => main(process.argv.slice(2), { root: fileURLToPath(root), dev: false }));
