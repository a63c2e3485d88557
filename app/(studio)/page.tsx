import type { ReactNode } from "react";
import { Activity } from "@/components/overview/activity.tsx";
import { NextSteps } from "@/components/overview/next-steps.tsx";
import { ProblemList } from "@/components/problems/problem-list.tsx";
import { Page } from "@/components/ui/page.tsx";

export default function HomePage(): ReactNode {
  return (
    <Page title="Home" description="Deploy a token, decide who may mint it, and let them claim.">
      <ProblemList />
      <NextSteps />
      <Activity />
    </Page>
  );
}
