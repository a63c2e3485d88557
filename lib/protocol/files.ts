/** The kinds of file that can be uploaded, by extension. The server names a file's type from this alone. */
export const mediaTypes: Record<string, string> = {
  png: "image/png",
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
  gif: "image/gif",
  webp: "image/webp",
  avif: "image/avif",
  svg: "image/svg+xml",
  mp4: "video/mp4",
  m4v: "video/mp4",
  mov: "video/quicktime",
  webm: "video/webm",
  mp3: "audio/mpeg",
  wav: "audio/wav",
  glb: "model/gltf-binary",
};

export const extensionOf = (name: string): string => /\.([^./]+)$/.exec(name)?.[1]?.toLowerCase() ?? "";

export function mediaTypeOf(name: string): string | undefined {
  const extension = extensionOf(name);
  return Object.hasOwn(mediaTypes, extension) ? mediaTypes[extension] : undefined;
}

export const downloadTypeOf = (name: string): string => mediaTypeOf(name) ?? "application/octet-stream";

export const isImage = (name: string): boolean => mediaTypeOf(name)?.startsWith("image/") ?? false;

export const FILES_PATH = "/api/files/";

const LOCAL_HOST =
  /^(localhost|[^.:]+|.*\.(localhost|local|internal|lan|test)|(0|10|127)\.[\d.]+|192\.168\.[\d.]+|169\.254\.[\d.]+|172\.(1[6-9]|2\d|3[01])\.[\d.]+|\[(::1?|f[cde].*)\])$/;

/** True for a web address that the rest of the world cannot reach. */
export function isLocalUrl(uri: string): boolean {
  return /^https?:/i.test(uri) && URL.canParse(uri) && LOCAL_HOST.test(new URL(uri).hostname);
}
