// Plain JavaScript, as the installer needs it before anything is installed.

// The shell becomes the command and leaves a reader on our pipe. However we die, the pipe closes and the
// reader kills the process group.
const WATCHDOG = 'exec 3<&0; (read _ <&3; kill -9 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-';

/**
 * Arguments for /bin/sh that run a command which, with all that it starts, never outlives this process.
 * Spawn it detached, with a pipe as its input.
 * @param {string[]} command
 * @returns {string[]}
 */
export function withWatchdog(command) {
  return ["-c", WATCHDOG, "countersign", ...command];
}
