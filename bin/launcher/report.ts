import { isNodeFailure, nodeWords } from "../../lib/platform/chain/failures.ts";

type Line = (subject: string, words: string) => void;

/** What `doctor` prints, a line at a time. */
export type Report = {
  fine: Line;
  /** For a limit that the server copes with. */
  note: Line;
  fault: Line;
  /** Prints what `look` gives, or as a fault what it throws. True if it gave something. */
  check(subject: string, look: () => Promise<string>): Promise<boolean>;
  faults(): number;
};

export function startReport(hide: (text: string) => string): Report {
  let faults = 0;
  const marked =
    (mark: string): Line =>
    (subject, words) =>
      console.log(`${mark} ${subject}: ${hide(words)}`);
  const fault: Line = (subject, words) => {
    faults++;
    marked("✗")(subject, words);
  };
  return {
    fine: marked("✓"),
    note: marked("!"),
    fault,
    async check(subject, look) {
      try {
        marked("✓")(subject, await look());
        return true;
      } catch (error) {
        const { message, shortMessage = message } = error as Error & { shortMessage?: string };
        fault(
          subject,
          isNodeFailure(error) ? nodeWords(error) : (shortMessage.split("\n").at(-1)?.trim() ?? ""),
        );
        return false;
      }
    },
    faults: () => faults,
  };
}
