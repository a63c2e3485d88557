import { isNodeFailure, nodeErrorMessage } from "../../lib/platform/chain/failures.ts";

type Line = (subject: string, message: string) => void;

/** What `doctor` prints, a line at a time. */
export type Report = {
  fine: Line;
  /** For a limit that the server copes with. */
  note: Line;
  fault: Line;
  /** Prints what `run` returns as a pass, or what it throws as a fault. Returns true for a pass. */
  check(subject: string, run: () => Promise<string>): Promise<boolean>;
  faults(): number;
};

export function startReport(hide: (text: string) => string): Report {
  let faults = 0;
  const lineWith =
    (symbol: string): Line =>
    (subject, message) =>
      console.log(`${symbol} ${subject}: ${hide(message)}`);
  const fault: Line = (subject, message) => {
    faults++;
    lineWith("✗")(subject, message);
  };
  return {
    fine: lineWith("✓"),
    note: lineWith("!"),
    fault,
    async check(subject, run) {
      try {
        lineWith("✓")(subject, await run());
        return true;
      } catch (error) {
        const { message, shortMessage = message } = error as Error & { shortMessage?: string };
        fault(
          subject,
          isNodeFailure(error) ? nodeErrorMessage(error) : (shortMessage.split("\n").at(-1)?.trim() ?? ""),
        );
        return false;
      }
    },
    faults: () => faults,
  };
}
