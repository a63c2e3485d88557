import { afterEach, expect, test, vi } from "vitest";
import { toAppError } from "../../lib/platform/http/to-app-error.ts";
import { createLog } from "../../lib/platform/log.ts";
import { AppError } from "../../lib/protocol/errors.ts";

const NODE_KEY = "k3y-of-the-provider";
const NODE_URL = `https://node.invalid/v2/${NODE_KEY}`;
const config = {
  logLevel: "debug",
  adminKey: "the-admin-key-0123456789",
  secret: "the-server-secret-0123456789",
  chains: [{ rpcUrls: [NODE_URL] }],
};

function errorWithSecretCauses() {
  const root = new Error(`${NODE_KEY} is over its quota. ${config.adminKey} ${config.secret}`);
  const cause = new Error(`The request to ${NODE_URL} failed.`, { cause: root });
  return new AppError("host_unavailable", "It could not be reached.", { retryAfter: 5 }, { cause });
}

afterEach(() => vi.restoreAllMocks());

test("the log shows an error's causes, without node URLs or secrets", () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  toAppError(errorWithSecretCauses(), createLog(config));

  expect(JSON.parse(write.mock.calls[0][0]).err.causes).toEqual([
    "AppError: It could not be reached.",
    "Error: The request to <url> failed.",
    "Error: <hidden> is over its quota. <hidden> <hidden>",
  ]);
});

test("neither a reply nor the error that a page throws has a cause", () => {
  const shown = toAppError(errorWithSecretCauses(), createLog({ ...config, logLevel: "silent" }));

  expect(shown.cause).toBeUndefined();
  expect(shown.toBody()).toEqual({
    error: { code: "host_unavailable", message: "It could not be reached.", details: { retryAfter: 5 } },
  });
  expect(JSON.stringify(errorWithSecretCauses())).not.toContain(NODE_KEY);
});
