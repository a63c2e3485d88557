import {
  type Address,
  type Chain,
  createWalletClient,
  type Hex,
  http,
  type LocalAccount,
  UserRejectedRequestError,
} from "viem";
import type { AuthResult, Credential } from "../../protocol/api/wallets.ts";
import { toViemChain } from "../../protocol/chain/to-viem-chain.ts";
import { AppError } from "../../protocol/errors.ts";
import { type Requester, requester } from "../requester.ts";
import { readerOf, type Wallet } from "../transactions/send-call.ts";
import { type Consent, describeSigning } from "./describe-signing.ts";
import { remoteAccount, type SigningRequest } from "./remote-account.ts";

export type EmbeddedOptions = {
  /** The server's first chain if left out. */
  chainId?: number;
  /** Asks the user before each signature. The default is the browser's own `confirm`; outside a browser, nobody is asked. */
  confirm?(consent: Consent): boolean | Promise<boolean>;
};

export type EmbeddedWallet = {
  /** @example const authResult = await embedded.authenticate({ strategy: "jwt", jwt }); */
  authenticate(credential: Credential): Promise<AuthResult>;
  /**
   * Takes a login, which may be one that was stored, or a credential to log in with.
   * @example const address = await embedded.connect({ authResult });
   */
  connect(login: { authResult: AuthResult } | Credential): Promise<Address>;
  /** A viem wallet client, once connected. */
  wallet(): Wallet;
  /** Returns the wallet's private key. The same user must log in again, so it takes a new credential. */
  exportKey(credential: Credential): Promise<Hex>;
  disconnect(): Promise<void>;
};

const askBrowser = ({ sentence, detail = "" }: Consent): boolean =>
  globalThis.confirm?.(`${sentence}\n\n${detail}`.trim()) ?? true;

/** Signs with a logged-in wallet, each time that the user agrees. `chainOf` gives the chain that a request names. */
export function embeddedAccount(
  request: Requester,
  address: Address,
  chainOf: (id?: number) => Chain | undefined,
  confirm: NonNullable<EmbeddedOptions["confirm"]>,
): LocalAccount {
  const chainIdIn = (body: SigningRequest): number | undefined =>
    "typedData" in body
      ? body.typedData.domain?.chainId
      : "transaction" in body
        ? body.transaction.chainId
        : undefined;
  const account: LocalAccount = remoteAccount(address, async (route, body) => {
    const id = chainIdIn(body);
    const chain = chainOf(id === undefined ? id : Number(id));
    if (!chain)
      throw new AppError(
        "unknown_chain",
        `Chain ${id} is not configured here, so the request cannot be explained.`,
      );
    const consent = await describeSigning(
      readerOf(createWalletClient({ account, chain, transport: http() })),
      body,
    );
    if (!(await confirm(consent))) throw new UserRejectedRequestError(new Error(consent.sentence));
    return request(`POST /api/v1/wallet/${route}`, { body });
  });
  return account;
}

export function embeddedWallet(
  url: string,
  { chainId, confirm = askBrowser }: EmbeddedOptions,
): EmbeddedWallet {
  const anonymous = requester({ url });
  let connected: { request: Requester; wallet: Wallet } | undefined;

  function session(): NonNullable<typeof connected> {
    if (!connected) throw new AppError("unauthorized", "Connect the embedded wallet first.");
    return connected;
  }

  const authenticate: EmbeddedWallet["authenticate"] = (body) =>
    anonymous("POST /api/v1/wallet/login", { body });
  return {
    authenticate,
    async connect(login) {
      const { token: sessionToken } = "authResult" in login ? login.authResult : await authenticate(login);
      const request = requester({ url, apiKey: sessionToken });
      const [{ address }, server] = await Promise.all([
        request("GET /api/v1/wallet"),
        anonymous("GET /api/v1/server"),
      ]);
      const chains = server.chains.map((info) => toViemChain(server.url, info));
      const chainOf = (id = chainId): Chain | undefined =>
        chains.find((chain) => id === undefined || chain.id === id);
      const chain = chainOf();
      if (!chain) throw new AppError("unknown_chain", `Chain ${chainId} is not configured on the server.`);
      connected = {
        request,
        wallet: createWalletClient({
          account: embeddedAccount(request, address, chainOf, confirm),
          chain,
          transport: http(),
        }),
      };
      return address;
    },
    wallet: () => session().wallet,
    exportKey: async (body) => (await session().request("POST /api/v1/wallet/export", { body })).privateKey,
    async disconnect() {
      await connected?.request("DELETE /api/v1/wallet/login");
      connected = undefined;
    },
  };
}
