const PARENT_POLL_MS = 200;

/** Calls `stop` on Ctrl-C, SIGTERM or a closed terminal. */
export function onStopRequest(stop: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);

  // npx and npm scripts run us in a shell, which may die of a signal without passing it on, so we watch our parent
  // too. The pattern matches scripts such as "countersign start" and "exec node bin/countersign.js start".
  if (/^(exec node bin\/)?['"]?countersign\b[^&]*$/.test(process.env.npm_lifecycle_script ?? "")) {
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && stop(), PARENT_POLL_MS).unref();
  }
}
