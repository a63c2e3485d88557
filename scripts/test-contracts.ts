import { hardhat } from "./build/hardhat.ts";

hardhat(["test", "solidity", ...process.argv.slice(2)], { show: true });
