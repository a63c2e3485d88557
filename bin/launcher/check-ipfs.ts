import type { IpfsNode } from "../../lib/platform/config/config.ts";
import { addDirectory, canHashWithoutPinning } from "../../lib/platform/storage/ipfs.ts";
import type { Report } from "./report.ts";

/** A file of two chunks, and the CID that Kubo gives its directory under our import settings. */
const SAMPLE = { name: "sample", text: "Countersign ".repeat(25_000) };
const SAMPLE_CID = "bafybeifafcmbgdpdtxl5albjxcsxerdqrfkzaytykul3tateoov7pafl3i";

export async function checkIpfs(node: IpfsNode, report: Report): Promise<void> {
  await report.check("IPFS", async () => {
    const cid = await addDirectory(node, [SAMPLE], { pin: false });
    if (cid !== SAMPLE_CID)
      report.note(
        "IPFS, import settings",
        "it does not follow ours, so a change to its own could change a hidden batch's CID",
      );
    if (!(await canHashWithoutPinning(node)))
      report.note("IPFS, hidden batches", "it pins whatever it hashes, so hidden batches are refused");
    return node.token ? "it takes the token, and files" : "it takes files";
  });
}
