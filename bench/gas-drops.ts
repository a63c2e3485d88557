import { type Address, encodeFunctionData, type Hex, maxUint256, zeroAddress, zeroHash } from "viem";
import { NATIVE_CURRENCY } from "../lib/protocol/address.ts";
import { dropAbi as abi } from "../lib/protocol/generated/drop.abi.ts";
import { countedIds } from "../lib/protocol/vouchers/counted-ids.ts";
import { encodeMint, toVoucherStruct, voucherFields } from "../lib/protocol/vouchers/voucher-formats.ts";
import { deployDropCall } from "../lib/sdk/drops/deploy-drop.ts";
import { type Figure, median } from "./figure.ts";
import { type GasContext, gasFigure, measureAlone, newAccount, submit } from "./gas-context.ts";

/** Receipts of a clone of thirdweb's SignatureDrop 3.15.0 in the same scenarios, with its best compiler settings. */
const peer = (gas: number): { name: string; gas: number } => ({ name: "thirdweb SignatureDrop", gas });

const BASE_URI = `ipfs://${"Q".repeat(46)}/`;

/** Returns the context with a drop in place of its token. The drop has 100 lazy-minted items and one free public phase. */
async function withDrop(context: GasContext): Promise<GasContext> {
  const { client, mined, owner, server, now } = context;
  const send = async (data: Hex, to?: Address) =>
    mined(await client.sendTransaction({ to, data, account: owner, chain: null }));
  const signer = { address: server.address, budget: 100n, expiry: Number(now) + 86_400 };
  const { data } = deployDropCall({
    standard: "erc721",
    name: "Bench Drop",
    symbol: "DROP",
    owner: owner.address,
    signer,
  });
  const token = (await send(data)).contractAddress as Address;
  const phase = {
    startTimestamp: now,
    maxClaimableSupply: 100n,
    supplyClaimed: 0n,
    quantityLimitPerWallet: 10n,
    merkleRoot: zeroHash,
    pricePerToken: 0n,
    currency: NATIVE_CURRENCY,
    metadata: "",
  };
  await send(encodeFunctionData({ abi, functionName: "lazyMint", args: [100n, BASE_URI, "0x"] }), token);
  await send(encodeFunctionData({ abi, functionName: "setClaimConditions", args: [[phase], false] }), token);
  return {
    ...context,
    token,
    domain: { ...context.domain, name: "SignatureMintERC721", verifyingContract: token },
  };
}

/** A fresh wallet claims for itself. Returns the median gas of three claims, after a first claim to warm up. */
async function measureClaim(context: GasContext, quantity: bigint): Promise<number> {
  const once = async (): Promise<number> => {
    const submitter = newAccount();
    const account = submitter.address;
    await context.client.setBalance({ address: account, value: 10n ** 18n });
    const proof = { proof: [], quantityLimitPerWallet: 0n, pricePerToken: maxUint256, currency: zeroAddress };
    const call = encodeFunctionData({
      abi,
      functionName: "claim",
      args: [account, quantity, NATIVE_CURRENCY, 0n, proof, "0x"],
    });
    return submit({ ...context, submitter }, [{ call, account, balance: quantity }], {
      to: context.token,
      data: call,
    });
  };
  await once();
  return median([await once(), await once(), await once()]);
}

function measureVoucher(context: GasContext): Promise<number> {
  const { server, domain, now } = context;
  const nextId = countedIds();
  return measureAlone(context, async () => {
    const payload = {
      to: newAccount().address,
      royaltyRecipient: zeroAddress,
      royaltyBps: "0",
      primarySaleRecipient: zeroAddress,
      uri: "",
      quantity: "1",
      pricePerToken: "0",
      currency: NATIVE_CURRENCY,
      validityStartTimestamp: String(now - 600n),
      validityEndTimestamp: String(now + 3_600n),
      uid: nextId(),
    };
    const types: Record<string, unknown> = { MintRequest: voucherFields.erc721 };
    const signature = await server.signTypedData({
      domain,
      types,
      primaryType: "MintRequest",
      message: toVoucherStruct(payload),
    });
    return { call: encodeMint({ payload, signature }), account: payload.to, balance: 1n };
  });
}

export async function measureDrops(tokenContext: GasContext): Promise<Figure[]> {
  const context = await withDrop(tokenContext);
  return [
    gasFigure("Claim 1 from a drop", await measureClaim(context, 1n), peer(137_191), "at most 98,000"),
    gasFigure("Claim 5 from a drop", await measureClaim(context, 5n), peer(144_983), "at most 106,000"),
    gasFigure(
      "Signature claim 1, server voucher",
      await measureVoucher(context),
      peer(136_423),
      "at most 108,000",
    ),
  ];
}
