import { type Address, type Client, getAbiItem, type Hex, toFunctionSelector } from "viem";
import { getCode } from "viem/actions";
import { totemsAbi } from "../generated/totems.abi.ts";

/** With its seller, this gives the address of a hub from the first release. Such a hub stays in use. */
export const FIRST_HUB_SALT: Hex = "0x0f351da93927960fc884a20a8afb289bc2a5e0dadabbc8ddba565b1912f3bbea";

export const FIRST_HUB_WARNING =
  "This hub is from the first release, and stays in use. A buyer that is a contract can hide a mint from a " +
  "totem's mint hooks, so do not rely on a mod that limits mints. A totem's previous creator also keeps a " +
  "signer's grant that it had before it became the creator, until the new creator revokes it.";

/** Whether the hub lacks `revision()`. It reads the code, so that a node's failure is never taken for an answer. */
export async function isFirstHub(client: Client, address: Address): Promise<boolean> {
  const code = await getCode(client, { address });
  const selector = toFunctionSelector(getAbiItem({ abi: totemsAbi, name: "revision" }));
  return code !== undefined && !code.includes(selector.slice(2));
}
