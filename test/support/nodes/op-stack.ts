import { encodeFunctionData, type Hex, keccak256, numberToHex, parseGwei } from "viem";
import { compile } from "../solc.ts";
import { behaviour, isSend, type Json } from "./behaviour.ts";
import { surcharges } from "./surcharge.ts";
import type { Upstream } from "./upstream.ts";

export const GAS_PRICE_ORACLE = "0x420000000000000000000000000000000000000F";

/** The predeploy's fee functions, by Fjord's formula: a size estimated from FastLZ, and never below 100 bytes. */
const SOURCE = `
pragma solidity ^0.8.30;
import {LibZip} from "solady/src/utils/LibZip.sol";

contract GasPriceOracle {
    uint256 feePerByte;
    uint256 operatorFee;
    bool public constant isEcotone = true;
    bool public constant isFjord = true;
    bool public constant isIsthmus = true;

    function l1BaseFee() external view returns (uint256) { return feePerByte / 16; }
    function getOperatorFee(uint256) external view returns (uint256) { return operatorFee; }
    function getL1Fee(bytes memory unsigned) external view returns (uint256) { return feeOf(zipped(unsigned) + 68); }
    function getL1GasUsed(bytes memory unsigned) external pure returns (uint256) { return sizeOf(zipped(unsigned) + 68) * 16 / 1e6; }
    function getL1FeeUpperBound(uint256 size) external view returns (uint256) { return feeOf(size + 68 + (size + 68) / 255 + 16); }
    function feeOfSigned(bytes memory signed) external view returns (uint256) { return feeOf(zipped(signed)); }

    function zipped(bytes memory data) private pure returns (uint256) { return LibZip.flzCompress(data).length; }
    function feeOf(uint256 length) private view returns (uint256) { return sizeOf(length) * feePerByte / 1e6; }
    function sizeOf(uint256 length) private pure returns (uint256) {
        return length * 836_500 > 142_585_600 ? length * 836_500 - 42_585_600 : 100e6;
    }
}`;

let oracle: ReturnType<typeof compile> | undefined;

/**
 * OP Stack chains charge for posting a transaction on Ethereum, on top of its gas: `feePerByte` wei for each byte after
 * compression, and the chain's `operatorFee`. The balance must cover both. A receipt gives the first as `l1Fee`.
 */
export function opStackL1Fee({ feePerByte = parseGwei("0.5"), operatorFee = 0n } = {}) {
  const self = { feePerByte, operatorFee };
  const charge = surcharges();
  const fees = new Map<Hex, object>();
  oracle ??= compile(SOURCE, "Main.sol", "GasPriceOracle");
  const { abi, bytecode } = oracle;

  let stored = "";
  async function storePrices(node: Upstream) {
    const prices = [self.feePerByte, self.operatorFee];
    if (stored === prices.join()) return;
    for (const [slot, price] of prices.entries())
      await node.ask(
        "anvil_setStorageAt",
        GAS_PRICE_ORACLE,
        numberToHex(slot),
        numberToHex(price, { size: 32 }),
      );
    stored = prices.join();
  }
  const withFees = (receipt: Json) => ({ ...receipt, l1Fee: "0x0", ...fees.get(receipt.transactionHash) });

  return behaviour(
    self,
    async (call, next, node) => {
      await storePrices(node);
      if (isSend(call)) {
        const data = encodeFunctionData({ abi, functionName: "feeOfSigned", args: call.params.slice(0, 1) });
        const l1Fee = BigInt(await node.ask("eth_call", { to: GAS_PRICE_ORACLE, data }, "latest"));
        const { operatorFee } = self;
        async function send() {
          const reply = await next(call);
          const operator = { operatorFeeScalar: "0x0", operatorFeeConstant: numberToHex(operatorFee) };
          if (!reply.error)
            fees.set(keccak256(call.params[0]), {
              l1Fee: numberToHex(l1Fee),
              ...(operatorFee > 0n && operator),
            });
          return reply;
        }
        return charge(node, call, l1Fee + operatorFee, send, l1Fee + operatorFee);
      }
      const reply = await next(call);
      if (!reply.result) return reply;
      if (call.method === "eth_getBlockReceipts") return { result: reply.result.map(withFees) };
      return call.method === "eth_getTransactionReceipt" ? { result: withFees(reply.result) } : reply;
    },
    async (node) => {
      await node.ask(
        "anvil_setCode",
        GAS_PRICE_ORACLE,
        await node.ask("eth_call", { data: bytecode }, "latest"),
      );
      await storePrices(node);
    },
  );
}
