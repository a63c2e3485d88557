import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadDrop } from "@/app/load-drop.ts";
import { OwnerPage } from "@/components/drops/owner-page.tsx";
import { UploadForm } from "@/components/drops/upload/upload-form.tsx";

export const metadata: Metadata = { title: "Upload a batch" };

export default async function UploadPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  const drop = await loadDrop(params);
  return (
    <OwnerPage
      drop={drop}
      access="operator"
      title="Upload a batch"
      description="Check the preview: ids are given in this order."
    >
      <UploadForm drop={drop} />
    </OwnerPage>
  );
}
