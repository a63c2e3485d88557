import type { ReactNode } from "react";
import { Activity } from "@/components/home/activity.tsx";
import { NextSteps } from "@/components/home/next-steps.tsx";
import { Page } from "@/components/ui/page.tsx";

export default function HomePage(): ReactNode {
  return (
    <Page title="Home" description="Deploy a token, decide who may mint it, and let them claim.">
      <NextSteps />
      <Activity />
    </Page>
  );
}
