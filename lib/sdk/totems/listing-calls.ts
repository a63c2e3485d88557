import {
  type Abi,
  type Address,
  type Client,
  parseAbi,
  parseEther,
  toFunctionSelector,
  zeroAddress,
} from "viem";
import { readContract } from "viem/actions";
import { canonicalSignature } from "../../protocol/abi/signature.ts";
import { fieldMode, type Hub, hook, type Mod } from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import { marketAbi as abi } from "../../protocol/generated/market.abi.ts";
import { readAction } from "../../protocol/totems/required-action.ts";
import { letterImage } from "../../protocol/totems/totem-plan.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";
import { throwIfOutage } from "../transactions/throw-if-outage.ts";
import { mayHaveFunction } from "./check-action.ts";
import { assertModUsesHub } from "./totem-calls.ts";

export type Listing = Pick<Mod, "address" | "name" | "summary" | "hooks"> &
  Partial<
    Pick<
      Mod,
      | "price"
      | "markdown"
      | "image"
      | "website"
      | "websiteTickerPath"
      | "isMinter"
      | "needsUnlimited"
      | "actions"
    >
  > & {
    /** The mod's ABI. With it, a cost on a function that takes no payment is refused. */
    abi?: Abi;
  };

/** Publishes a mod, or updates it if it is on the market. Its hooks cannot change. */
export async function listingCalls(
  client: Client,
  hub: Hub,
  seller: Address,
  listing: Listing,
): Promise<Call[]> {
  await assertIsSeller(client, listing.address, seller);
  await assertModUsesHub(client, hub, listing);
  await assertActionsRunnable(client, listing);
  const {
    address,
    name,
    summary,
    markdown = "",
    image = letterImage(name),
    website = "",
    websiteTickerPath = "",
  } = listing;
  const details = {
    name,
    summary,
    markdown,
    image,
    website,
    websiteTickerPath,
    isMinter: Boolean(listing.isMinter),
    needsUnlimited: Boolean(listing.needsUnlimited),
  };
  const price = parseEther(listing.price ?? "0");
  const actions = (listing.actions ?? []).map((action) => ({
    signature: action.signature,
    inputFields: readAction(action).inputs.map(({ field }) => ({
      ...field,
      mode: fieldMode.options.indexOf(field.mode),
      min: BigInt(field.min),
      max: BigInt(field.max),
    })),
    cost: parseEther(action.cost),
    reason: action.reason,
  }));

  const to = hub.addresses.market;
  const [published] = await readContract(client, {
    address: to,
    abi,
    functionName: "getMods",
    args: [[address]],
  });
  if (published) {
    return [
      contractCall(
        { to, label: "Update the listing" },
        { abi, functionName: "update", args: [address, price, details] },
      ),
      contractCall(
        { to, label: "Update its actions" },
        { abi, functionName: "updateRequiredActions", args: [address, actions] },
      ),
    ];
  }
  const value = await readContract(client, { address: to, abi, functionName: "getFee", args: [zeroAddress] });
  const hooks = listing.hooks.map((name) => hook.options.indexOf(name));
  return [
    contractCall(
      { to, value },
      { abi, functionName: "publish", args: [address, hooks, price, details, actions, zeroAddress] },
    ),
  ];
}

const sellerAbi = parseAbi(["function getSeller() view returns (address)"]);

/** The market takes a listing only from the mod's own seller. */
export async function assertIsSeller(client: Client, address: Address, wallet: Address): Promise<true> {
  const seller = await readContract(client, { address, abi: sellerAbi, functionName: "getSeller" }).catch(
    throwIfOutage,
  );
  if (seller === wallet) return true;
  const message = seller
    ? `Only its seller, ${seller}, can publish this mod. Sign in with that wallet.`
    : `${address} is not a mod on this chain: it has no getSeller function.`;
  throw new AppError("forbidden", message);
}

/**
 * The market does not check required actions, and an action that cannot be run or validated would stop every creator.
 */
async function assertActionsRunnable(
  client: Client,
  { address, actions = [], abi = [] }: Listing,
): Promise<void> {
  const unpayable = abi.flatMap((item) =>
    item.type === "function" && item.stateMutability !== "payable" ? [toFunctionSelector(item)] : [],
  );
  for (const action of actions) {
    const { fn, validator } = readAction(action);
    if (parseEther(action.cost) > 0n && unpayable.includes(toFunctionSelector(fn))) {
      throw new AppError("invalid_request", `${fn.name} is not payable, so it cannot have a cost.`);
    }
    for (const needed of [fn, validator]) {
      if (await mayHaveFunction(client, address, needed)) continue;
      throw new AppError(
        "invalid_request",
        `The mod has no ${canonicalSignature(needed)}. Each required action needs its function and its validator.`,
      );
    }
  }
}
