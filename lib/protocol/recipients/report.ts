import { AppError, quote } from "../errors.ts";
import type { ListNote, ListProblem } from "./types.ts";

const MAX_PROBLEMS = 1_000;

export const formatCount = (count: number): string => count.toLocaleString("en-US");

export const quoteAll = (texts: string[]): string =>
  new Intl.ListFormat("en-GB").format(texts.slice(0, 10).map(quote));

export const byLine = (a: { line: number }, b: { line: number }): number => a.line - b.line;

/** The error for a fault that stops the reading. It has one problem, whose message is also the error's. */
export function unreadableListError(
  message: string,
  line = 1,
  cure?: Pick<ListProblem, "fix" | "choices">,
  options?: { cause?: unknown },
): AppError {
  return new AppError("invalid_list", message, [{ line, message, ...cure }], options);
}

/** Collects a list's problems and warnings, so that the user sees them all at once. */
export class Report {
  readonly warnings: ListNote[] = [];
  private readonly problems: ListProblem[] = [];
  private readonly skipInvalid: boolean;

  constructor(skipInvalid = false) {
    this.skipInvalid = skipInvalid;
  }

  warn(line: number, message: string): void {
    this.warnings.push({ line, message });
  }

  /**
   * Records a row that cannot be used as it stands. With `skipInvalid`, a row that has no `fix` gets only a warning.
   */
  addProblem(line: number, message: string, fix?: ListProblem["fix"]): void {
    if (fix) this.problems.push({ line, message, fix });
    else if (this.skipInvalid) this.warn(line, `Left out: ${message}`);
    else this.problems.push({ line, message, skippable: true });
  }

  assertNoProblems(): void {
    const problems = this.problems.sort(byLine);
    const [first] = problems;
    if (!first) return;
    const shown = problems.length > MAX_PROBLEMS ? `, of which ${formatCount(MAX_PROBLEMS)} are shown` : "";
    const opening =
      problems.length === 1
        ? `The list has a problem on line ${first.line}`
        : `The list has ${formatCount(problems.length)} problems${shown}. The first is on line ${first.line}`;
    // The first problem of each kind stays in view, so that the page can offer every cure.
    const kinds = new Set<ListProblem["fix"]>();
    const kept = problems.filter(({ fix }) => !kinds.has(fix) && kinds.add(fix));
    const others = problems.filter((problem) => !kept.includes(problem)).slice(0, MAX_PROBLEMS - kept.length);
    throw new AppError("invalid_list", `${opening}: ${first.message}`, [...kept, ...others].sort(byLine));
  }
}
