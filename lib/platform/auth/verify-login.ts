import {
  type Address,
  getAddress,
  type Hex,
  hashMessage,
  isHex,
  pad,
  parseAbi,
  parseErc6492Signature,
  recoverAddress,
} from "viem";
import { parseSiweMessage } from "viem/siwe";
import { AppError } from "../../protocol/errors.ts";
import { LOGIN_STATEMENT } from "../../protocol/signatures/login.ts";
import type { Chain } from "../chain/chains.ts";
import { ifSupported } from "../chain/failures.ts";
import type { Platform } from "../platform.ts";
import type { Login } from "./login.ts";
import { spendNonce } from "./nonces.ts";

const MAX_MESSAGE_LENGTH = 2_000;
/** The whole word is compared: an address that echoes its input, as a precompile does, starts with these bytes too. */
const ERC1271_ACCEPTED = pad("0x1626ba7e", { dir: "right" });
const erc1271Abi = parseAbi(["function isValidSignature(bytes32, bytes) view returns (bytes32)"]);

function refuse(reason: string): never {
  throw new AppError("login_refused", reason);
}

/** Checks a Sign-In with Ethereum message and its signature, and spends its nonce. */
export async function verifyLogin(
  { config, chains, db }: Platform,
  message: string,
  signature: string,
): Promise<Login> {
  const fields = message.length <= MAX_MESSAGE_LENGTH ? parseSiweMessage(message) : {};
  const { scheme, domain, uri, chainId, nonce, expirationTime, notBefore } = fields;
  const origin = new URL(config.url);
  const now = new Date();

  if (!fields.address || !nonce || !chainId || fields.version !== "1")
    refuse("This is not a sign-in message.");
  if (domain !== origin.host || (scheme && `${scheme}:` !== origin.protocol)) {
    refuse(`The message is for another domain. Sign in at ${config.url}.`);
  }
  if (uri !== config.url && !uri?.startsWith(`${config.url}/`))
    refuse(`The message's URI is not on ${config.url}.`);
  if (fields.statement !== LOGIN_STATEMENT) refuse("The message has another statement than this server's.");
  if (!(expirationTime && expirationTime > now))
    refuse("The message has expired, or has no expiry. Sign in again.");
  if (notBefore && !(notBefore <= now)) refuse("The message is not valid yet.");

  const chain = chains.get(chainId);
  const address = getAddress(fields.address);
  const proof = isHex(signature) && (await findProof(chain, address, hashMessage(message), signature));
  if (!proof) refuse(`The signature is not from ${address}.`);
  if (!(await spendNonce(db, nonce))) refuse("The message's nonce is used or out of date. Sign in again.");
  return { address, chainId, proof };
}

async function findProof(
  { client }: Chain,
  address: Address,
  hash: Hex,
  signature: Hex,
): Promise<Login["proof"] | undefined> {
  // The key comes first: an EIP-7702 account has code, which need not know ERC-1271.
  if ((await recoverAddress({ hash, signature }).catch(() => undefined)) === address) return "key";

  const askContract = async (): Promise<Hex> =>
    client.readContract({
      address,
      abi: erc1271Abi,
      functionName: "isValidSignature",
      args: [hash, parseErc6492Signature(signature).signature],
    });
  if ((await ifSupported(askContract())) === ERC1271_ACCEPTED) return "contract";
  if (await ifSupported(client.verifyHash({ address, hash, signature }))) return "counterfactual";
  return undefined;
}
