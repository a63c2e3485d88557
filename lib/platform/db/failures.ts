import { causesOf } from "../../protocol/causes.ts";

/** PostgreSQL's classes for a lost connection, a deadlock, too many clients and a shutdown. */
const TRANSIENT_SQLSTATE = /^(08|40|53|57)[0-9A-Z]{3}$/;
const NO_CONNECTION =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered|(connect|read|write) E[A-Z]+)/;

/** True if the database failed in a way that a retry can fix. */
export function isDatabaseOutage(error: unknown): boolean {
  return causesOf(error).some(
    ({ code, message }) => TRANSIENT_SQLSTATE.test(String(code)) || NO_CONNECTION.test(String(message)),
  );
}
