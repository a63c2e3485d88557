import type { ReactNode } from "react";
import { countOf } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { AppError } from "@/lib/protocol/errors.ts";
import type { ListOptions, ListProblem } from "@/lib/protocol/recipients/types.ts";
import { NoteTable } from "./note-table.tsx";

type Question = { text: string; answers: [label: string, choice: ListOptions][] };

/**
 * Turns the problems that only the list's author can resolve into questions with a button for each answer.
 */
function questionsAbout(problems: ListProblem[]): Question[] {
  const questions: Question[] = [];
  const needing = (fix: ListProblem["fix"]): ListProblem | undefined =>
    problems.find((problem) => problem.fix === fix);

  for (const [fix, noun] of [
    ["addressColumn", "recipients"],
    ["amountColumn", "amounts"],
  ] as const) {
    const choices = needing(fix)?.choices;
    if (choices)
      questions.push({
        text: `Which column holds the ${noun}?`,
        answers: choices.map((name) => [name, { [fix]: name }]),
      });
  }
  if (needing("decimalMark")) {
    questions.push({
      text: "How does this list write a thousand and a half?",
      answers: [
        ["1,000.5", { decimalMark: "point" }],
        ["1.000,5", { decimalMark: "comma" }],
      ],
    });
  }
  if (needing("duplicates")) {
    questions.push({
      text: "What should a repeated address get?",
      answers: [
        ["Add them up", { duplicates: "sum" }],
        ["Keep the first", { duplicates: "first" }],
      ],
    });
  }
  const skippable = problems.filter((problem) => problem.skippable).length;
  if (skippable > 0) {
    questions.push({
      text: "Correct the list and give it again, or go on without.",
      answers: [[`Leave out ${countOf(skippable, "row")}`, { skipInvalid: true }]],
    });
  }
  return questions;
}

export function ListProblems({
  error,
  onChoose,
}: {
  error: Error;
  onChoose(choice: ListOptions): void;
}): ReactNode {
  const problems =
    error instanceof AppError && error.code === "invalid_list" ? (error.details as ListProblem[]) : [];
  return (
    <>
      <ErrorNotice error={error} />
      {questionsAbout(problems).map(({ text, answers }) => (
        <div key={text} className="flex flex-wrap items-center gap-2">
          <p className="min-w-48 flex-1 font-medium">{text}</p>
          {answers.map(([label, choice]) => (
            <Button key={label} size="small" onClick={() => onChoose(choice)}>
              {label}
            </Button>
          ))}
        </div>
      ))}
      {problems.length > 0 && <NoteTable kind="Problem" notes={problems} />}
    </>
  );
}
