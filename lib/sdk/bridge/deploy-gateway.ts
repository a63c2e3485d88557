import { type Address, type Client, encodeDeployData, encodeFunctionData, type Hex, zeroAddress } from "viem";
import { getCode, readContract } from "viem/actions";
import { create2 } from "../../protocol/chain/create2.ts";
import { connectorAbi } from "../../protocol/generated/connector.abi.ts";
import { connectorBytecode } from "../../protocol/generated/connector.bytecode.ts";
import { custodyAbi } from "../../protocol/generated/custody.abi.ts";
import { custodyBytecode } from "../../protocol/generated/custody.bytecode.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { gatewayBytecode } from "../../protocol/generated/gateway.bytecode.ts";
import { gatewayProxyAbi } from "../../protocol/generated/gateway-proxy.abi.ts";
import { gatewayProxyBytecode } from "../../protocol/generated/gateway-proxy.bytecode.ts";
import { redeemerOf } from "../../protocol/vouchers/redeemer.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";

type NewGateway = { signer: Address; admin: Address; protocolToken?: Address };
type GatewayPlan = { gateway: Address; custody: Address; connector?: Address; calls: Call[] };

/** The transactions that `admin` sends to set one chain's side up. What is done already is left out. */
export async function planGateway(
  client: Client,
  { signer, admin, protocolToken }: NewGateway,
): Promise<GatewayPlan> {
  const calls: Call[] = [];
  async function deployIfMissing(
    name: string,
    { address, call }: ReturnType<typeof create2>,
  ): Promise<Address> {
    if (!(await getCode(client, { address }))) calls.push({ ...call, abi: [], label: `Deploy the ${name}` });
    return address;
  }
  const deployCodeIfMissing = (name: string, code: Hex): Promise<Address> =>
    deployIfMissing(name, create2(code));

  const init = encodeFunctionData({
    abi,
    functionName: "initialize",
    args: [signer, protocolToken ?? zeroAddress, admin],
  });
  const code = await deployCodeIfMissing("gateway's code", gatewayBytecode);
  const gateway = await deployCodeIfMissing(
    "gateway",
    encodeDeployData({ abi: gatewayProxyAbi, bytecode: gatewayProxyBytecode, args: [code, init] }),
  );
  const custody = await deployCodeIfMissing(
    "custody",
    encodeDeployData({ abi: custodyAbi, bytecode: custodyBytecode, args: [gateway, signer, admin] }),
  );
  const connector =
    protocolToken &&
    (await deployCodeIfMissing(
      "connector",
      encodeDeployData({
        abi: connectorAbi,
        bytecode: connectorBytecode,
        args: [gateway, protocolToken, signer, admin],
      }),
    ));
  await deployIfMissing("voucher redeemer", redeemerOf(gateway));

  const exists = await getCode(client, { address: gateway });
  for (const [functionName, setter, handler] of [
    ["custody", "setCustody", custody],
    ["zetaConnector", "setConnector", connector],
  ] as const) {
    if (
      !handler ||
      (exists && (await readContract(client, { address: gateway, abi, functionName })) !== zeroAddress)
    )
      continue;
    calls.push(
      contractCall({ to: gateway, label: "Join them up" }, { abi, functionName: setter, args: [handler] }),
    );
  }
  return { gateway, custody, connector, calls };
}
