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
  /** The signature of a relayed authorization. A passkey wallet's has about 700 bytes. */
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
  /** The URL of a paid resource. */
  urlLength: 2_000,
  /** A message, or a transaction's data, for the vault to sign. */
  signedBytes: 131_072,
  /** Levels of nesting in JSON whose shape the caller chooses, such as typed data. */
  nesting: 10,
  /** Levels of nesting in any JSON request. */
  bodyNesting: 64,
  /** The answer of a login's endpoint or key set. */
  answerBytes: 262_144,
  /** Requests from one IP address in a minute, unless the configuration says otherwise. */
  requestsPerMinute: 600,
  /** An access token may make this many times as many requests as an IP address. */
  accessTokenRateFactor: 10,
  /** The costly routes may ask the nodes this many times as often for a caller as the caller may ask the server. */
  nodeRequestFactor: 5,
  webhooks: 20,
  pageSize: 200,
  /** The tokens that a wallet may add, and below it the contracts that it may save, unless it is an operator. */
  tokensPerWallet: 25,
  contractsPerWallet: 25,
  /** Wallets are free, so all that are no operator also share these. The tokens are counted on each chain. */
  unlistedTokens: 500,
  privateContracts: 10_000,
  privateContractBytes: 256 * MIB,
} as const;
