import { execFileSync } from "node:child_process";
import { appendFileSync, chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./ports.ts";

/** Makes `ca.crt`, and with it `server.crt` for localhost and `expired.crt`, which share `server.key`. */
export function makeCertificates(folder: string) {
  const openssl = (line: string) => execFileSync("openssl", line.split(" "), { cwd: folder, stdio: "pipe" });
  const newKey = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";
  openssl(`req -x509 ${newKey} -keyout ca.key -out ca.crt -subj /CN=Authority`);
  openssl(`req ${newKey} -keyout server.key -out server.csr -subj /CN=localhost`);
  writeFileSync(join(folder, "names"), "subjectAltName=DNS:localhost");
  const sign = "x509 -req -in server.csr -CA ca.crt -CAkey ca.key -CAcreateserial -extfile names";
  openssl(`${sign} -days 2 -out server.crt`);
  openssl(`${sign} -days 0 -out expired.crt`);
  chmodSync(join(folder, "server.key"), 0o600);
}

/** A PostgreSQL that takes only TLS, with a certificate from an authority of its own. Its programs must be on the path. */
export async function startTlsPostgres() {
  const folder = mkdtempSync(join(tmpdir(), "countersign-tls-"));
  const [data, port] = [join(folder, "data"), await freePort()];
  makeCertificates(folder);
  // PostgreSQL refuses to run as root.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) execFileSync("chown", ["-R", "postgres", folder]);
  function run(...command: string[]) {
    const [program = "", ...args] = isRoot ? ["runuser", "-u", "postgres", "--", ...command] : command;
    execFileSync(program, args, { cwd: folder, stdio: "pipe" });
  }
  const control = (...args: string[]) => run("pg_ctl", "-D", data, "-l", join(folder, "log"), "-w", ...args);

  run("initdb", "-D", data, "--username", "postgres", "--auth", "trust", "--no-sync");
  writeFileSync(join(data, "pg_hba.conf"), "hostssl all all 127.0.0.1/32 trust\n");
  const settings = { port, listen_addresses: "127.0.0.1", unix_socket_directories: "", fsync: "off" };
  function configure(changes: Record<string, unknown>, action = "restart") {
    for (const [name, value] of Object.entries(changes))
      appendFileSync(join(data, "postgresql.conf"), `${name} = '${value}'\n`);
    control("-m", "fast", action);
  }
  configure(
    { ...settings, ssl: "on", ssl_cert_file: "../server.crt", ssl_key_file: "../server.key" },
    "start",
  );

  return {
    ca: join(folder, "ca.crt"),
    urlWith: (ending: string, host = "localhost") =>
      `postgres://postgres:hush@${host}:${port}/postgres${ending}`,
    restartWith: configure,
    stop() {
      control("-m", "immediate", "stop");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
