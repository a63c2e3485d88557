"use client";

import { clsx } from "clsx";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink, type ButtonStyle } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { SignInButton } from "@/components/web3/sign-in-button.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { useOverview } from "./use-overview.ts";

type Step = { title: string; text: string; done: boolean; action(style: ButtonStyle): ReactNode };

const linkTo =
  (href: string, label: string) =>
  (style: ButtonStyle): ReactNode => (
    <ButtonLink href={href} {...style}>
      {label}
    </ButtonLink>
  );

/** Lists the steps from an empty server to a first claim. The list disappears once that claim is made. */
export function NextSteps(): ReactNode {
  const user = useUser();
  const { data, isLoading } = useOverview();
  const steps: Step[] = [
    {
      title: "Sign in as an operator",
      text:
        user && !user.isOperator
          ? "This wallet is not one. It can claim, and deploy tokens of its own, but not use the server's key."
          : "Operators are the wallets that may use this server's signing key.",
      done: Boolean(user?.isOperator),
      action: (style) => !user && <SignInButton {...style} />,
    },
    {
      title: "Deploy a token",
      text: "You own it. The server gets a mint budget, which you can change or revoke.",
      done: Boolean(data?.yours.tokens),
      action: linkTo("/tokens/new", "Deploy a token"),
    },
    {
      title: "Create a campaign",
      text: "Upload a holder list from a block explorer or a spreadsheet, or set a rule.",
      done: Boolean(data?.yours.campaigns),
      action: linkTo("/campaigns/new", "New campaign"),
    },
    {
      title: "Share its link",
      text: "Wallets that qualify sign in and claim. Each claim shows in the ledger.",
      done: Boolean(data?.yours.redeemed),
      action: linkTo("/campaigns", "See campaigns"),
    },
  ];
  if (isLoading || data?.yours.redeemed) return null;

  const current = steps.find(({ done }) => !done);
  return (
    <Card flush title="Next steps" description="From nothing to a first claim, in a few minutes.">
      <ol className="divide-y">
        {steps.map((step, index) => (
          <li key={step.title} className="flex flex-wrap items-center gap-x-4 gap-y-3 px-5 py-4">
            <span
              className={clsx(
                "grid size-7 shrink-0 place-items-center rounded-full font-semibold text-[13px]",
                step.done
                  ? "bg-good-wash text-good"
                  : step === current
                    ? "bg-accent text-white"
                    : "bg-sunken text-muted",
              )}
            >
              {step.done ? <Check className="size-4" aria-label="Done" /> : index + 1}
            </span>
            <div className="min-w-52 flex-1">
              <p className="font-medium">{step.title}</p>
              <p className="text-muted">{step.text}</p>
            </div>
            {!step.done && (
              <div className="max-sm:ml-11">
                {step.action({ variant: step === current ? "primary" : "secondary" })}
              </div>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
