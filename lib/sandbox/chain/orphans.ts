import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

/** Empty when the process is gone. Slim Linux images have no `ps`, and macOS has no /proc. */
async function commandLine(pid: number): Promise<string> {
  try {
    if (process.platform === "linux") {
      return (await readFile(`/proc/${pid}/cmdline`, "utf8")).replaceAll("\0", " ");
    }
    const { stdout } = await promisify(execFile)("ps", ["-ww", "-o", "command=", "-p", `${pid}`]);
    return stdout.replaceAll("\n", " ");
  } catch {
    return "";
  }
}

/** Ends the anvil of an earlier run. Process ids are reused, so it must also name our cache folder. */
export async function endOrphan(pidFile: string, cacheFolder: string): Promise<void> {
  const pid = Number(await readFile(pidFile, "utf8").catch(() => ""));
  if (!Number.isInteger(pid) || pid <= 1) return;
  const isOurs = async () => (await commandLine(pid)).includes(` --cache-path ${cacheFolder} `);
  if (!(await isOurs())) return;
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    return;
  }
  for (let waits = 0; waits < 250 && (await isOurs()); waits++) await sleep(20);
}
