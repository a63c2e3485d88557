import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Market } from "@/components/totems/market/market.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";

export const metadata: Metadata = { title: "Market" };

export default function MarketPage(): ReactNode {
  return (
    <Page
      title="Market"
      description="Mods give a totem its rules. A creator pays for each once."
      actions={
        <ButtonLink href="/market/publish" variant="primary">
          Publish a mod
        </ButtonLink>
      }
    >
      <Market />
    </Page>
  );
}
