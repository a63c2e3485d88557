"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { NewItem } from "@/lib/protocol/artwork/types.ts";
import { mediaTypeOf } from "@/lib/protocol/files.ts";
import { Tile } from "../tiles.tsx";

/** An item that is still on the artist's disk. */
export function LocalTile({
  item: { metadata, image, animation },
  id,
}: {
  item: NewItem;
  id: number;
}): ReactNode {
  const traits = Array.isArray(metadata.attributes) ? metadata.attributes : [];
  const lines = traits.map((trait) => `${trait?.trait_type ?? "Trait"}: ${trait?.value}`);
  const video = mediaTypeOf(animation?.name ?? "")?.startsWith("video/") ? animation : undefined;
  return (
    <Tile
      name={String(metadata.name)}
      image={useFileUrl(image)}
      video={useFileUrl(video)}
      note={`Id ${id} · ${(image ?? animation)?.name ?? "no file"}`}
      title={lines.join("\n")}
    />
  );
}

/** A blob's URL has this page's origin, so an SVG, which can hold a script, gets a data URL. */
function useFileUrl(file?: File): string | undefined {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!file) return;
    const blob = file.slice(0, file.size, mediaTypeOf(file.name));
    if (blob.type === "image/svg+xml") {
      const reader = new FileReader();
      reader.onload = () => setUrl(reader.result as string);
      reader.readAsDataURL(blob);
      return () => reader.abort();
    }
    const made = URL.createObjectURL(blob);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [file]);
  return url;
}
