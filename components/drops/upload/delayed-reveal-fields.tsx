"use client";

import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button.tsx";
import { CheckboxField, ChoiceField } from "@/components/ui/choices.tsx";
import { download } from "@/components/ui/download.ts";
import { FileField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import type { DropProps } from "../use-drop.ts";

const locks = [
  { value: "key", title: "A key", description: "Made at random in this browser. Nobody can guess it." },
  {
    value: "password",
    title: "A password",
    description: "Anyone can try guesses offline, slowly. Make it long.",
  },
];

export function DelayedRevealFields({ drop, secret }: DropProps & { secret: string }): ReactNode {
  return (
    <>
      <FieldRow>
        <TextField name="placeholderName" label="Placeholder name" optional placeholder="Not revealed yet" />
        <FileField name="placeholderImage" label="Placeholder image" optional accept="image/*" />
      </FieldRow>
      <ChoiceField name="lock" label="Locked with" choices={locks} />
      {useWatch({ name: "lock" }) === "key" ? (
        <KeyFields drop={drop} secret={secret} />
      ) : (
        <FieldRow>
          <TextField
            name="password"
            label="Password"
            type="password"
            hint="If you forget it, the batch stays hidden for ever."
          />
          <TextField name="repeated" label="Repeat the password" type="password" />
        </FieldRow>
      )}
    </>
  );
}

function KeyFields({
  drop: { name, symbol, address, chainId, lazyMinted },
  secret,
}: DropProps & { secret: string }): ReactNode {
  const [isDownloaded, setDownloaded] = useState(false);

  function save(): void {
    const lines = [
      `Reveal key for ${name}, the batch from id ${lazyMinted}`,
      `Chain ${chainId}, contract ${address}`,
      `Made ${new Date().toISOString()}`,
      "",
      secret,
      "",
    ];
    download(`${symbol}-reveal-key-${lazyMinted}.txt`, new Blob([lines.join("\n")], { type: "text/plain" }));
    setDownloaded(true);
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-3 rounded-lg bg-sunken px-3.5 py-3">
        <code className="min-w-48 flex-1 break-all font-mono text-[13px]">{secret}</code>
        <Button onClick={save}>
          <Download /> Download the key
        </Button>
      </div>
      <Notice tone="warn">
        The key is kept nowhere else, and this page makes a new one each time it opens.
      </Notice>
      <CheckboxField name="saved" label="I have saved the key" disabled={!isDownloaded} />
    </>
  );
}
