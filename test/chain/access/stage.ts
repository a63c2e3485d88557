import { type Address, getAddress, type Hex, maxUint256, parseEther, zeroAddress, zeroHash } from "viem";
import { NATIVE_CURRENCY } from "../../../lib/protocol/address.ts";
import { mintRequestFields } from "../../../lib/protocol/vouchers/mint-request.ts";
import { CONTRACTS, readArtifact } from "../../../scripts/build/contracts.ts";
import { deployFixture, fundedWallet, randomAddress, type TestWallet, write } from "../../support/chain.ts";
import { abiOf, anyone, only, type Rule } from "./rules.ts";

export const FOREVER = 2n ** 47n;

/** The accounts and the helpers that every family of contracts is set up with. */
export async function openStage(rpc: string) {
  const [owner, holder, signer, stranger] = await Promise.all([1, 2, 3, 4].map(() => fundedWallet(rpc)));
  const wallets = { owner, holder, signer, stranger };
  const who = {
    stranger: stranger.account.address,
    /** Deploys everything, and is its owner, admin, creator or seller. */
    owner: owner.account.address,
    holder: holder.account.address,
    /** The server's key, which signs vouchers and runs the bridge. The holder has also approved it. */
    signer: signer.account.address,
    installer: randomAddress(),
  };
  await owner.setBalance({ address: who.installer, value: parseEther("1") });
  const usd = await deployFixture(owner, "TestERC20", ["USD", 18]);
  for (const account of [who.holder, who.stranger]) await write(owner, usd, "mint", account, parseEther("1"));

  async function deploy(contract: string, ...args: unknown[]) {
    const { abi, bytecode } = readArtifact(CONTRACTS[contract]);
    const hash = await owner.deployContract({ abi, bytecode, args, chain: null });
    const { contractAddress } = await owner.waitForTransactionReceipt({ hash });
    return { abi, address: getAddress(contractAddress ?? "") };
  }

  async function sign(wallet: TestWallet, address: Address, primaryType: string, fields, message) {
    const { name, version, chainId } = (await owner.getEip712Domain({ address })).domain;
    const domain = { name, version, chainId, verifyingContract: address };
    return wallet.signTypedData({ domain, types: { [primaryType]: fields }, primaryType, message });
  }

  /** A free voucher for one unit, as the arguments of `mintWithSignature`. */
  async function voucher(wallet: TestWallet, address: Address, fields: unknown = mintRequestFields) {
    const request = {
      ...{ to: who.holder, primarySaleRecipient: zeroAddress, quantity: 1n, currency: NATIVE_CURRENCY },
      ...{
        price: 0n,
        pricePerToken: 0n,
        royaltyRecipient: zeroAddress,
        royaltyBps: 0n,
        tokenId: 0n,
        uri: "",
      },
      ...{ validityStartTimestamp: 0n, validityEndTimestamp: FOREVER, uid: zeroHash },
    };
    return [request, await sign(wallet, address, "MintRequest", fields, request)] as [typeof request, Hex];
  }

  /** Anyone may submit what the right key signed, and nobody what the stranger signed. */
  async function signedBy(
    wallet: TestWallet,
    refusal: string,
    argsFrom: (wallet: TestWallet) => Promise<unknown[]>,
  ): Promise<Rule[]> {
    return [anyone(...(await argsFrom(wallet))), only([], refusal)(...(await argsFrom(stranger)))];
  }

  return {
    wallets,
    who,
    cast: Object.values(who),
    usd,
    deploy,
    sign,
    voucher,
    signedBy,
    at: (contract: string, address: Address) => ({ abi: abiOf(contract), address }),
    approveUsd: (wallet: TestWallet, spender: Address) => write(wallet, usd, "approve", spender, maxUint256),
    /** As OpenZeppelin's `Ownable` refuses. */
    onlyOwner: only([who.owner], "OwnableUnauthorizedAccount"),
    grant: { signer: who.signer, budget: 1000n, expiry: FOREVER },
  };
}

export type Stage = Awaited<ReturnType<typeof openStage>>;
