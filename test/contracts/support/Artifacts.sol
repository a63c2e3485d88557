// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {VM} from "./Vm.sol";

/// @notice Deploys from an artifact, so that the bytecode under test is the one that the app deploys.
library Artifacts {
    function deploy(string memory artifact, bytes memory args) internal returns (address deployed) {
        bytes memory code = bytes.concat(VM.getCode(artifact), args);
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            deployed := create(0, add(code, 32), mload(code))
        }
        if (deployed == address(0)) LowLevelCall.bubbleRevert();
    }

    function deployWrapper(address underlying) internal returns (address) {
        return deploy("contracts/token/WrappedToken.sol:WrappedToken", abi.encode(underlying, "Wrapped", "WRAP"));
    }
}
