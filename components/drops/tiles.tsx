import { clsx } from "clsx";
import type { ReactNode } from "react";
import { Artwork, type ArtworkProps } from "./artwork.tsx";

export const TILES_PER_PAGE = 12;

export function Tiles({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="@container">
      <ul aria-label={label} className="grid grid-cols-3 gap-3 p-5 @lg:grid-cols-4 @3xl:grid-cols-6">
        {children}
      </ul>
    </div>
  );
}

type TileProps = ArtworkProps & { note: string; title?: string; onClick?(): void; chosen?: boolean };

export function Tile({ name, note, title, onClick, chosen, ...media }: TileProps): ReactNode {
  const content = (
    <>
      <div
        className={clsx("overflow-hidden rounded-lg border", chosen && "border-accent ring-2 ring-accent")}
      >
        <Artwork name={name} {...media} />
      </div>
      <p className="mt-1.5 truncate font-medium text-[13px]">{name}</p>
      <p className="truncate text-muted text-xs tabular-nums">{note}</p>
    </>
  );
  return (
    <li title={title} className="min-w-0">
      {onClick ? (
        <button type="button" aria-pressed={chosen} onClick={onClick} className="w-full text-left">
          {content}
        </button>
      ) : (
        content
      )}
    </li>
  );
}
