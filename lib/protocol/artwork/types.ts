/** One of the files that were dropped, with its path inside the folder. */
export type SourceFile = { path: string; file: File };

export type Metadata = Record<string, unknown>;

/** One NFT. Its files take the place of the metadata's `image` and `animation_url`. */
export type NewItem = { metadata: Metadata; image?: File; animation?: File };

/** One item's metadata as it was read. `key` is what its artwork is likely to be called. */
export type DescribedItem = { where: string; metadata: Metadata; key?: string };

/** `where` is a file, or a place in one. */
export type Note = {
  kind: "missing" | "unused" | "duplicate" | "unreadable" | "remark";
  where: string;
  message: string;
};

/** Problems stop the upload, and warnings do not. */
export type Notes = { problems: Note[]; warnings: Note[] };

export type Collection = Notes & { items: NewItem[] };
