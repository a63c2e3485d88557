import { ImageOff } from "lucide-react";
import type { ReactNode } from "react";

const FRAME = "aspect-square w-full bg-sunken";

export type ArtworkProps = {
  image?: string | null;
  video?: string | null;
  name: string;
  /** Shows a video with its controls. Otherwise the item's image is shown, if it has one. */
  playing?: boolean;
};

/** Shows artwork from this server in a square. Artwork that is hosted elsewhere is not fetched. */
export function Artwork({ image, video, name, playing }: ArtworkProps): ReactNode {
  if (video && (playing || !image)) {
    const poster = image ?? undefined;
    return (
      <video
        src={video}
        aria-label={name}
        poster={poster}
        controls={playing}
        preload="metadata"
        muted
        loop
        playsInline
        className={`${FRAME} object-contain`}
      />
    );
  }
  if (image) {
    // biome-ignore lint/performance/noImgElement: artwork is shown as its artist made it
    return <img src={image} alt="" loading="lazy" className={`${FRAME} object-contain`} />;
  }
  return (
    <div title="No picture on this server" className={`${FRAME} grid place-items-center text-muted`}>
      <ImageOff className="size-5" />
    </div>
  );
}
