import { type Address, type Client, type Hex, isAddressEqual, type Log, parseEventLogs } from "viem";
import { readContract } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { tokenAbi as abi } from "../../protocol/generated/token.abi.ts";
import { type Authorization, toHolderMessage } from "../../protocol/signatures/authorizations.ts";
import { readDomain } from "../../protocol/signatures/read-domain.ts";
import { signatureNormalizer } from "../../protocol/signatures/token-signatures.ts";
import { type Call, contractCall, type Wallet } from "../transactions/send-call.ts";
import { throwIfOutage } from "../transactions/throw-if-outage.ts";
import { authorizationCall, signAuthorization } from "./sign-authorization.ts";

// Paxos's tokens take a call whose nonce is spent, and do nothing. So the nonce is read before a wallet sends one, and
// the logs are read afterwards.

/** A relay comes without logs. The server has read them before it confirmed the relay. */
type Mined = { transactionHash: Hex; logs?: Log[] };

const SPENT = "This authorization was already used or cancelled.";

/** Gives nothing if the token lacks the function. */
function readNonce(
  reader: Client,
  address: Address,
  functionName: "authorizationState" | "authorizeState",
  args: [holder: Address, nonce: Hex],
): Promise<boolean | undefined> {
  return readContract(reader, { address, abi, functionName, args }).catch(throwIfOutage);
}

async function assertUnspent(reader: Client, token: Address, holder: Address, nonce: Hex): Promise<void> {
  if (await readNonce(reader, token, "authorizationState", [holder, nonce]))
    throw new AppError("transaction_failed", SPENT);
}

/** The transaction that submits an authorization, in whichever form it was signed. It throws if the nonce is spent. */
export async function submitCall(
  reader: Client,
  authorization: Omit<Authorization, "chainId">,
  unit?: Unit,
): Promise<Call> {
  const { contract, message, signature: given } = authorization;
  const signed = toHolderMessage(authorization);
  await assertUnspent(reader, contract, signed.signer, message.nonce);
  const signature = await signatureNormalizer(reader, contract)(given, signed);
  return authorizationCall({ ...authorization, signature }, unit);
}

/**
 * The transaction that cancels one of the wallet's nonces. Our own tokens take it from the holder directly. EIP-3009
 * takes it only with a signature, so for any other token the wallet is asked for one.
 */
export async function cancelCall(reader: Client, wallet: Wallet, token: Address, nonce: Hex): Promise<Call> {
  const authorizer = wallet.account.address;
  if ((await readNonce(reader, token, "authorizeState", [authorizer, nonce])) !== undefined)
    return contractCall({ to: token }, { abi, functionName: "cancelAuthorize", args: [nonce] });
  await assertUnspent(reader, token, authorizer, nonce);
  const domain = await readDomain(reader, token);
  return submitCall(
    reader,
    await signAuthorization(wallet, domain, "cancelAuthorization", { authorizer, nonce }),
  );
}

const eventsOf = (token: Address, logs: Log[]): ReturnType<typeof parseEventLogs<typeof abi>> =>
  parseEventLogs({ abi, logs: logs.filter(({ address }) => isAddressEqual(address, token)) });

/** Throws unless this transaction is the one that spent the nonce. */
export function assertSpentIn({ transactionHash, logs }: Mined, token: Address, nonce: Hex): void {
  if (!logs) return;
  const spent = eventsOf(token, logs).map(({ args }) => "nonce" in args && args.nonce);
  if (spent.includes(nonce.toLowerCase() as Hex)) return;
  const message = `${SPENT} Transaction ${transactionHash} came too late, and did nothing.`;
  throw new AppError("transaction_failed", message, { transactionHash });
}

/** Throws unless tokens moved in this transaction. Some tokens refuse a transfer by returning false. */
function assertTransferredIn({ transactionHash, logs }: Mined, token: Address): void {
  if (!logs || eventsOf(token, logs).some(({ eventName }) => eventName === "Transfer")) return;
  const message = `Transaction ${transactionHash} went through, but the token logged no transfer. Check your balance before you try again.`;
  throw new AppError("transaction_failed", message, { transactionHash });
}

/** What a token must log for a transaction to count: the use of `nonce`, or else a transfer. It is plain JSON. */
export type ExpectedLog = { token: Address; nonce?: Hex };

export function assertLogged(mined: Mined, { token, nonce }: ExpectedLog): void {
  if (nonce) assertSpentIn(mined, token, nonce);
  else assertTransferredIn(mined, token);
}
