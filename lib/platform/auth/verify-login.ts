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
import { toStandardForm } from "../../protocol/signatures/normalize-signature.ts";
import type { Chain, Chains } from "../chain/chains.ts";
import { ifSupported } from "../chain/failures.ts";
import type { Config } from "../config/config.ts";
import type { Database } from "../db/database.ts";
import type { Login } from "./login.ts";
import { spendNonce } from "./nonces.ts";

export type LoginParts = { config: Config; db: Database; chains: Chains };

const MAX_MESSAGE_LENGTH = 2_000;
/** All 32 bytes are compared, because a precompile that echoes its input also returns these first four. */
const ERC1271_ACCEPTED = pad("0x1626ba7e", { dir: "right" });
const erc1271Abi = parseAbi(["function isValidSignature(bytes32, bytes) view returns (bytes32)"]);

const loginError = (reason: string): AppError => new AppError("login_refused", reason);

/** Checks a Sign-In with Ethereum message and its signature, and spends its nonce. */
export async function verifyLogin(
  { config, chains, db }: LoginParts,
  message: string,
  signature: string,
): Promise<Login> {
  const fields = message.length <= MAX_MESSAGE_LENGTH ? parseSiweMessage(message) : {};
  const { scheme, domain, uri, chainId, nonce, expirationTime, notBefore } = fields;
  const origin = new URL(config.url);
  const now = new Date();

  if (!fields.address || !nonce || !chainId || fields.version !== "1")
    throw loginError("This is not a sign-in message.");
  if (domain !== origin.host || (scheme && `${scheme}:` !== origin.protocol)) {
    throw loginError(`The message is for another domain. Sign in at ${config.url}.`);
  }
  if (uri !== config.url && !uri?.startsWith(`${config.url}/`))
    throw loginError(`The message's URI is not on ${config.url}.`);
  if (fields.statement !== LOGIN_STATEMENT)
    throw loginError("The message has another statement than this server's.");
  if (!(expirationTime && expirationTime > now))
    throw loginError("The message has expired, or has no expiry. Sign in again.");
  if (notBefore && !(notBefore <= now)) throw loginError("The message is not valid yet.");

  const chain = chains.get(chainId);
  const address = getAddress(fields.address);
  const proof = isHex(signature) && (await findProof(chain, address, hashMessage(message), signature));
  if (!proof) throw loginError(`The signature is not from ${address}.`);
  if (!(await spendNonce(db, nonce)))
    throw loginError("The message's nonce is used or out of date. Sign in again.");
  return { address, chainId, proof };
}

async function findProof(
  { client }: Chain,
  address: Address,
  hash: Hex,
  signature: Hex,
): Promise<Login["proof"] | undefined> {
  // The plain signature is tried first, because an EIP-7702 account has code that need not implement ERC-1271.
  const ofKey = toStandardForm(signature) ?? signature;
  if ((await recoverAddress({ hash, signature: ofKey }).catch(() => undefined)) === address) return "key";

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
