import { type Address, type Hex, parseAbiParameters, parseSignature, zeroHash } from "viem";
import { type TestWallet, write } from "../../support/chain.ts";
import { anyone, only, type Rules } from "./rules.ts";
import { FOREVER, type Stage } from "./stage.ts";

const WINDOW_3009 = "uint256 validAfter, uint256 validBefore, bytes32 nonce";
const WINDOW_ISOL = "uint256 createTime, uint256 expireTime, bytes32 nonce";
const MOVE = "address from, address to, uint256 value";

function split(signature: Hex) {
  const { v, r, s } = parseSignature(signature);
  return [Number(v), r, s];
}

export const ownableRules = ({ who, onlyOwner }: Stage): Rules => ({
  transferOwnership: onlyOwner(who.stranger),
  renounceOwnership: onlyOwner(),
});

export async function voucherRules(stage: Stage, address: Address, fields?: unknown): Promise<Rules> {
  const { who, wallets, onlyOwner, signedBy, voucher } = stage;
  return {
    setSigner: onlyOwner(who.stranger, 1n, FOREVER),
    cancelVoucher: onlyOwner(zeroHash),
    mintWithSignature: await signedBy(wallets.signer, "VoucherSignatureInvalid", (wallet) =>
      voucher(wallet, address, fields),
    ),
  };
}

/** An ERC-20 that moves by signature. The holder and the stranger must each have some. */
export async function erc20Rules(stage: Stage, token: Parameters<typeof write>[1]): Promise<Rules> {
  const { who, wallets } = stage;
  await write(wallets.holder, token, "approve", who.signer, 1n);
  const onlySpender = only([who.signer], "ERC20InsufficientAllowance");

  function sign(wallet: TestWallet, type: string, parameters: string, values: unknown[]) {
    const fields = parseAbiParameters(parameters);
    const message = Object.fromEntries(fields.map(({ name }, index) => [name, values[index]]));
    return stage.sign(wallet, token.address, type, fields, message);
  }
  const signed = (type: string, parameters: string, values: unknown[], args = values, asParts = false) =>
    stage.signedBy(wallets.holder, "AuthorizationSignatureInvalid", async (wallet) => {
      const signature = await sign(wallet, type, parameters, values);
      return [...args, ...(asParts ? split(signature) : [signature])];
    });
  async function inBothForms(
    name: string,
    type: string,
    parameters: string,
    values: unknown[],
    args = values,
  ) {
    return {
      [`${name}/${args.length + 1}`]: await signed(type, parameters, values, args),
      [`${name}/${args.length + 3}`]: await signed(type, parameters, values, args, true),
    };
  }

  const move = [who.holder, who.signer, 1n, 0n, FOREVER, zeroHash];
  const receive = await inBothForms(
    "receiveWithAuthorization",
    "ReceiveWithAuthorization",
    `${MOVE}, ${WINDOW_3009}`,
    move,
  );
  for (const [genuine, forged] of Object.values(receive)) {
    Object.assign(genuine, { may: [who.signer], refusal: "AuthorizationCallerNotPayee" });
    forged.refused = [who.signer];
  }
  return {
    transfer: anyone(who.holder, 1n),
    approve: anyone(who.holder, 1n),
    burn: anyone(1n),
    cancelAuthorize: anyone(zeroHash),
    transferFrom: onlySpender(who.holder, who.stranger, 1n),
    burnFrom: onlySpender(who.holder, 1n),
    transferWithAuthorize: await signed("TransferWithAuthorize", `${MOVE}, ${WINDOW_ISOL}`, move),
    burnWithAuthorize: await signed(
      "BurnWithAuthorize",
      `address from, uint256 value, ${WINDOW_ISOL}`,
      move.toSpliced(1, 1),
    ),
    ...receive,
    ...(await inBothForms(
      "transferWithAuthorization",
      "TransferWithAuthorization",
      `${MOVE}, ${WINDOW_3009}`,
      move,
    )),
    ...(await inBothForms("cancelAuthorization", "CancelAuthorization", "address authorizer, bytes32 nonce", [
      who.holder,
      zeroHash,
    ])),
    ...(await inBothForms(
      "permit",
      "Permit",
      "address owner, address spender, uint256 value, uint256 nonce, uint256 deadline",
      [who.holder, who.stranger, 1n, 0n, FOREVER],
      [who.holder, who.stranger, 1n, FOREVER],
    )),
  };
}
