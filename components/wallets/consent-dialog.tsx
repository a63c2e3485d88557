"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Textarea } from "@/components/ui/input.tsx";
import { WithLocalTimes } from "@/components/ui/time.tsx";
import { useConsentRequest } from "./consent.ts";

/** Asks the user to confirm an embedded wallet's request, as a browser extension would in its own window. */
export function ConsentDialog(): ReactNode {
  const request = useConsentRequest();
  if (!request) return null;
  const { id, title, sentence, detail, action, answer, onAction = () => answer(true) } = request;
  return (
    <Dialog
      key={id}
      topmost
      open
      onOpenChange={() => answer(false)}
      title={title}
      description={<WithLocalTimes text={sentence} />}
    >
      {detail && (
        <Textarea readOnly aria-label="What is signed" value={detail} rows={6} className="mb-5 font-mono" />
      )}
      <FormFooter>
        <Button onClick={() => answer(false)}>Cancel</Button>
        <Button variant="primary" onClick={onAction}>
          {action}
        </Button>
      </FormFooter>
    </Dialog>
  );
}
