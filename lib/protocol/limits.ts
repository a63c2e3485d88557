const MIB = 1024 * 1024;

/** Input past one of these is refused before any work is done on it. */
export const limits = {
  /** A JSON request, unless its route states more. */
  bodyBytes: 1 * MIB,
  /** An uploaded list, and a request that carries one. */
  listBytes: 64 * MIB,
  listRows: 250_000,
  batchBytes: 16 * MIB,
  batchVouchers: 10_000,
  batchRelays: 1_000,
  /** Of a relayed authorization. A passkey wallet's is about 700. */
  signatureBytes: 4_096,
  /** A compiled contract's file, which is read in the browser. */
  artifactBytes: 32 * MIB,
  /** One image or video. */
  fileBytes: 100 * MIB,
  /** Items in one batch of a drop. */
  batchItems: 25_000,
  /** A batch's metadata, in all its files or in the request that carries it. */
  metadataBytes: 64 * MIB,
  phases: 20,
  paidTextLength: 200_000,
  /** Of what is paid for. */
  urlLength: 2_000,
  /** A message, or a transaction's data, for the vault to sign. */
  signedBytes: 131_072,
  /** Levels of JSON whose shape is the caller's own. */
  nesting: 10,
  /** Levels of any JSON request. */
  bodyNesting: 64,
  /** The answer of a login's endpoint or key set. */
  answerBytes: 262_144,
  /** From one address in a minute, unless the configuration says otherwise. */
  requestsPerMinute: 600,
  /** How many times that an access token may make. */
  tokenRateFactor: 10,
  webhooks: 20,
  pageSize: 200,
  /** For a wallet that is not an operator. */
  tokensPerWallet: 25,
  contractsPerWallet: 25,
} as const;
