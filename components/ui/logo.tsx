import { clsx } from "clsx";
import type { ReactNode } from "react";
import { letterImage } from "@/lib/protocol/totems/totem-plan.ts";

/**
 * Shows an image that a contract names. Only a data URL is shown, because fetching a hosted image would tell
 * its host about every visitor. Any other image is replaced by a letter of the name.
 */
export function Logo({ image, name, large }: { image: string; name: string; large?: boolean }): ReactNode {
  const src = image.startsWith("data:image/") ? image : letterImage(name);
  return (
    // biome-ignore lint/performance/noImgElement: a data URL has nothing to optimize
    <img
      src={src}
      alt=""
      className={clsx("shrink-0 bg-sunken object-cover", large ? "size-10 rounded-xl" : "size-6 rounded-md")}
    />
  );
}
