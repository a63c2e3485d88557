import {
  type Abi,
  type AbiFunction,
  type Address,
  bytesToHex,
  type Client,
  encodeFunctionData,
  type Hex,
  pad,
  toFunctionSignature,
  zeroHash,
} from "viem";
import { call } from "viem/actions";
import { causesOf } from "../../protocol/causes.ts";
import { assertHasDeployer, CREATE2_DEPLOYER, create2 } from "../../protocol/chain/create2.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Call } from "./send-call.ts";

type Deployment = ReturnType<typeof create2>;

/** A view whose answer can show that the deployer, and not the wallet, has been given something. */
type Probe = { view: AbiFunction; args: unknown[]; namesDeployer(answer: Hex): boolean };

/**
 * Turns a deployment into a call to the CREATE2 deployer, for an account that cannot create contracts. The salt is
 * random, so that the same code can be deployed again, as it can by an ordinary account.
 */
export async function deployThroughCreate2(
  reader: Client,
  creation: Call,
): Promise<{ call: Call; address: Address }> {
  await assertHasDeployer(reader);
  const deployment = create2(creation.data, bytesToHex(crypto.getRandomValues(new Uint8Array(32))));
  await assertDeployerGetsNothing(reader, deployment, creation.abi);
  return { call: { ...creation, ...deployment.call }, address: deployment.address };
}

/**
 * The constructor's `msg.sender` is the deployer, which can never use what it is given. This deploys the contract in
 * a simulation and reads its views, so it cannot see an owner that the contract keeps private.
 */
async function assertDeployerGetsNothing(reader: Client, deployment: Deployment, abi: Abi): Promise<void> {
  const probes = abi.filter((item) => item.type === "function").flatMap(probesOf);
  for (const { view, args, namesDeployer } of probes) {
    const answer = await readUndeployed(reader, deployment, encodeFunctionData({ abi: [view], args }));
    if (!answer || !namesDeployer(answer)) continue;
    throw new AppError(
      "transaction_failed",
      `This wallet deploys through the CREATE2 deployer, and ${view.name}() shows that the constructor would give the deployer what is meant for you. Have the constructor take an owner in place of msg.sender, or deploy from an ordinary wallet.`,
    );
  }
}

function probesOf(view: AbiFunction): Probe[] {
  const isNotZero = (answer: Hex): boolean => answer !== zeroHash;
  const isDeployer = (answer: Hex): boolean => answer === pad(CREATE2_DEPLOYER).toLowerCase();
  switch (toFunctionSignature(view)) {
    case "balanceOf(address)":
      return [{ view, args: [CREATE2_DEPLOYER], namesDeployer: isNotZero }];
    case "hasRole(bytes32,address)":
      // OpenZeppelin's admin role is zero.
      return [{ view, args: [zeroHash, CREATE2_DEPLOYER], namesDeployer: isNotZero }];
    default: {
      const givesAddress = view.inputs.length === 0 && view.outputs[0]?.type === "address";
      return givesAddress ? [{ view, args: [], namesDeployer: isDeployer }] : [];
    }
  }
}

/** A view that reverts has no answer. Any other failure is thrown, so that a failing node passes nothing. */
async function readUndeployed(reader: Client, deployment: Deployment, data: Hex): Promise<Hex | undefined> {
  const factory = { factory: deployment.call.to, factoryData: deployment.call.data };
  try {
    return (await call(reader, { ...factory, to: deployment.address, data })).data;
  } catch (error) {
    const isRevert = causesOf(error).some(
      ({ name, details }) =>
        name === "CounterfactualDeploymentFailedError" || /revert/i.test(String(details)),
    );
    if (isRevert) return undefined;
    throw error;
  }
}
