import { AppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";
import type { IpfsNode } from "../config/config.ts";
import { secretHider } from "../config/hide-secrets.ts";
import { callIpfs, type IpfsFile, type IpfsReply } from "./ipfs-rpc.ts";

/**
 * The options that decide a CID. Whatever a request leaves out comes from the node's `Import.*` settings, which can
 * change between an upload and its reveal. How a very large directory is sharded cannot be set by a request.
 */
const IMPORT_SETTINGS = {
  fixed: {
    "cid-version": "1",
    hash: "sha2-256",
    "raw-leaves": "true",
    chunker: "size-262144",
    trickle: "false",
    "max-file-links": "174",
  },
  /** The first release promised CIDs under these. */
  ofNode: { "cid-version": "1" },
};

export type AddOptions = {
  /** Without it the node only works the CID out: it stores nothing, and so announces nothing to its peers. */
  pin: boolean;
  settings?: keyof typeof IMPORT_SETTINGS;
};

/** Adds files to a Kubo node as one directory, and gives its CID. */
export async function addDirectory(
  node: IpfsNode,
  files: IpfsFile[],
  { pin, settings = "fixed" }: AddOptions,
): Promise<string> {
  const options = { "wrap-with-directory": "true", pin: `${pin}`, "only-hash": `${!pin}` };
  return callIpfs(node, "add", { ...options, ...IMPORT_SETTINGS[settings] }, files)
    .then(rootCidIn)
    .catch((error) => Promise.reject(ipfsError(node, error)));
}

/**
 * A pinning service that imitates Kubo may ignore `only-hash`, and would then publish a hidden batch as soon as it is
 * uploaded. This asks it to hash a harmless directory, and then whether it has pinned that.
 */
export async function canHashWithoutPinning(node: IpfsNode): Promise<boolean> {
  const files = [
    { name: "probe", text: `Countersign checks that this is not stored: ${crypto.randomUUID()}` },
  ];
  const cid = await addDirectory(node, files, { pin: false });
  const { status, lastLine } = await callIpfs(node, "pin/ls", { arg: cid, type: "recursive" }).catch(
    (error) => Promise.reject(ipfsError(node, error)),
  );
  return !(status === 200 && lastLine.includes(cid));
}

/** The last line has an empty name and describes the directory. */
function rootCidIn({ status, lastLine, streamError }: IpfsReply): string {
  if (status === 401 || status === 403)
    throw new Error(`status ${status}: it wants a valid COUNTERSIGN_IPFS_TOKEN, or a password in its URL`);
  if (status !== 200) throw new Error(`status ${status}`);
  const { Name, Hash }: { Name?: string; Hash?: string } = JSON.parse(lastLine || "{}");
  if (!streamError && Name === "" && Hash && /^\w+$/.test(Hash)) return Hash;
  throw new Error(streamError ?? "its answer was cut short");
}

/** A service's own words may quote the token, so neither the message nor its cause keeps them as they came. */
function ipfsError(ipfs: IpfsNode, error: NodeJS.ErrnoException): AppError {
  const words = error instanceof SyntaxError ? "its answer is not Kubo's" : (error.code ?? error.message);
  const reason = plainText(secretHider({ chains: [], ipfs })(words), 200);
  return new AppError(
    "storage_unavailable",
    `The IPFS node did not take the files (${reason}). Check it, and try again.`,
  );
}
