#!/usr/bin/env node
import { fileURLToPath } from "node:url";

/** @type {typeof import("./launcher/main.ts")} */
const { main } = await import(new URL("../dist/launcher.js", import.meta.url).href);

await main(process.argv.slice(2), { root: fileURLToPath(new URL("..", import.meta.url)), dev: false });
