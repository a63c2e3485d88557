import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  encodePacked,
  type Hex,
  keccak256,
  maxUint256,
  parseAbiParameters,
  parseEther,
  parseEventLogs,
  toHex,
  zeroAddress,
  zeroHash,
} from "viem";
import { generatePrivateKey } from "viem/accounts";
import { NATIVE_CURRENCY } from "../../../lib/protocol/address.ts";
import { keyHashOf, prove, publicKeyOf } from "../../../lib/protocol/chain/vrf.ts";
import { voucherFields } from "../../../lib/protocol/vouchers/voucher-formats.ts";
import { write } from "../../support/chain.ts";
import { anyone, type Entry, only, type Rules } from "./rules.ts";
import { ownableRules, voucherRules } from "./shared-rules.ts";
import type { Stage } from "./stage.ts";

type Contract = Awaited<ReturnType<Stage["deploy"]>>;

const KEY = toHex("key");
const PHASES = [[0n, 100n, 0n, 100n, zeroHash, 0n, NATIVE_CURRENCY, ""]];
const FREE = [NATIVE_CURRENCY, 0n, [[], 0n, maxUint256, zeroAddress], "0x"];

const deployDrop = ({ who, deploy, grant }: Stage, kind: string) =>
  deploy(kind, ["Tides", "TIDE", "", who.owner, who.owner, who.owner, 0n, grant]);

/** The `data` that hides a batch under `KEY`. */
async function sealed({ wallets: { owner } }: Stage, drop: Contract) {
  const uri = toHex("true/");
  const ciphertext = await owner.readContract({ ...drop, functionName: "encryptDecrypt", args: [uri, KEY] });
  const chainId = BigInt(await owner.getChainId());
  const provenance = keccak256(encodePacked(["bytes", "bytes", "uint256"], [uri, KEY, chainId]));
  return encodeAbiParameters(parseAbiParameters("bytes, bytes32"), [ciphertext as Hex, provenance]);
}

/** Gives the drop an open batch and then a hidden one. */
async function baseRules(stage: Stage, drop: Contract, shuffler: Address): Promise<Rules> {
  const { who, wallets, onlyOwner } = stage;
  const hidden = await sealed(stage, drop);
  await write(wallets.owner, drop, "lazyMint", 10n, "open/", "0x");
  await write(wallets.owner, drop, "lazyMint", 10n, "hidden/", hidden);
  await write(wallets.holder, drop, "setApprovalForAll", who.signer, true);
  return {
    ...ownableRules(stage),
    lazyMint: onlyOwner(1n, "more/", "0x"),
    lazyMintFair: onlyOwner(1n, "more/", hidden, shuffler),
    reveal: onlyOwner(1n, KEY),
    updateBatchBaseURI: onlyOwner(0n, "moved/"),
    freezeBatchBaseURI: onlyOwner(0n),
    close: onlyOwner(),
    multicall: onlyOwner([encodeFunctionData({ ...drop, functionName: "close" })]),
    setContractURI: onlyOwner("news"),
    setPrimarySaleRecipient: onlyOwner(who.stranger),
    setDefaultRoyaltyInfo: onlyOwner(who.stranger, 100n),
    setRoyaltyInfoForToken: onlyOwner(0n, who.stranger, 100n),
    setApprovalForAll: anyone(who.holder, true),
  };
}

async function nftEntries(stage: Stage, shuffler: Address): Promise<Record<string, Entry>> {
  const { who, wallets, onlyOwner } = stage;
  const [drop, edition] = [await deployDrop(stage, "drop"), await deployDrop(stage, "edition")];
  const [dropBase, editionBase] = [
    await baseRules(stage, drop, shuffler),
    await baseRules(stage, edition, shuffler),
  ];
  await write(wallets.owner, drop, "setClaimConditions", PHASES, false);
  await write(wallets.holder, drop, "claim", who.holder, 1n, ...FREE);
  await write(wallets.owner, edition, "setClaimConditions", 0n, PHASES, false);
  await write(wallets.holder, edition, "claim", who.holder, 0n, 1n, ...FREE);

  const holders = [who.holder, who.signer];
  const onlyHolder721 = only(holders, "TransferCallerNotOwnerNorApproved");
  const onlyHolder1155 = only(holders, "NotOwnerNorApproved");
  return {
    drop: {
      address: drop.address,
      rules: {
        ...dropBase,
        ...(await voucherRules(stage, drop.address, voucherFields.erc721)),
        claim: anyone(who.stranger, 1n, ...FREE),
        setClaimConditions: onlyOwner(PHASES, true),
        setClaimPace: onlyOwner(0n, 1, 1),
        setMaxTotalSupply: onlyOwner(5n),
        approve: only(holders, "ApprovalCallerNotOwnerNorApproved")(who.stranger, 0n),
        burn: onlyHolder721(0n),
        transferFrom: onlyHolder721(who.holder, who.stranger, 0n),
        "safeTransferFrom/3": onlyHolder721(who.holder, who.stranger, 0n),
        "safeTransferFrom/4": onlyHolder721(who.holder, who.stranger, 0n, "0x"),
      },
    },
    edition: {
      address: edition.address,
      rules: {
        ...editionBase,
        ...(await voucherRules(stage, edition.address, voucherFields.erc1155)),
        claim: anyone(who.stranger, 0n, 1n, ...FREE),
        setClaimConditions: onlyOwner(0n, PHASES, true),
        setClaimPace: onlyOwner(0n, 0n, 1, 1),
        setMaxTotalSupply: onlyOwner(0n, 5n),
        setSaleRecipientForToken: onlyOwner(0n, who.stranger),
        burnBatch: onlyHolder1155(who.holder, [0n], [1n]),
        safeTransferFrom: onlyHolder1155(who.holder, who.stranger, 0n, 1n, "0x"),
        safeBatchTransferFrom: onlyHolder1155(who.holder, who.stranger, [0n], [1n], "0x"),
      },
    },
  };
}

/** The drops, and the randomness that they are revealed with. */
export async function dropEntries(stage: Stage): Promise<Record<string, Entry>> {
  const { who, deploy } = stage;
  const { owner } = stage.wallets;
  const secret = generatePrivateKey();
  const keyHash = keyHashOf(publicKeyOf(secret));
  const coordinator = await deploy("vrfCoordinator", keyHash);
  const settings = [coordinator.address, 1n, keyHash, 0, true];
  const closedDrop = await deployDrop(stage, "drop");
  const fairReveal = await deploy("fairReveal", closedDrop.address, settings);
  const consumer = await deploy("randomNumberConsumer", settings, 100_000, 1, who.owner);
  await write(owner, closedDrop, "lazyMintFair", 1n, "", await sealed(stage, closedDrop), fairReveal.address);
  await write(owner, closedDrop, "close");
  await write(owner, coordinator, "createSubscription");
  const funding = { functionName: "fundSubscriptionWithNative", args: [1n], value: parseEther("1") };
  await owner.waitForTransactionReceipt({
    hash: await owner.writeContract({ ...coordinator, ...funding, chain: null }),
  });
  for (const account of [fairReveal.address, consumer.address, who.holder])
    await write(owner, coordinator, "addConsumer", 1n, account);
  const { logs, blockHash } = await write(owner, consumer, "requestRandomWords");
  const { preSeed, requestId } = parseEventLogs({ abi: coordinator.abi, logs })[0].args;
  const proof = prove(secret, { preSeed, blockHash });

  const onlySubscriber = only([who.owner], "MustBeSubOwner");
  const rawFulfillRandomWords = only([coordinator.address], "OnlyCoordinatorCanFulfill")(requestId, [7n]);
  return {
    ...(await nftEntries(stage, fairReveal.address)),
    fairReveal: {
      address: fairReveal.address,
      rules: { draw: only([who.owner], "NotDropOwner")(0n), rawFulfillRandomWords },
    },
    randomNumberConsumer: {
      address: consumer.address,
      rules: { ...ownableRules(stage), requestRandomWords: stage.onlyOwner(), rawFulfillRandomWords },
    },
    vrfCoordinator: {
      address: coordinator.address,
      rules: {
        createSubscription: anyone(),
        fundSubscriptionWithNative: { ...anyone(1n), value: 1n },
        addConsumer: onlySubscriber(1n, who.stranger),
        removeConsumer: onlySubscriber(1n, who.holder),
        requestRandomWords: only([who.holder], "InvalidConsumer")([keyHash, 1n, 0, 100_000, 1, "0x"]),
        fulfillRandomWords: [anyone(proof), only([], "VrfProofInvalid")({ ...proof, s: proof.s - 1n })],
      },
    },
  };
}
