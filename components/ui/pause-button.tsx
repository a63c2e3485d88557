import { Pause, Play } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";

export function PauseButton({
  paused,
  disabled,
  onChange,
}: {
  paused: boolean;
  disabled: boolean;
  onChange(paused: boolean): void;
}): ReactNode {
  return (
    <Button disabled={disabled} onClick={() => onChange(!paused)}>
      {paused ? <Play /> : <Pause />} {paused ? "Resume" : "Pause"}
    </Button>
  );
}
