// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {CREATE3} from "solady/src/utils/CREATE3.sol";

/// @notice Deploys to an address that depends on the caller and a salt, but not on the code. The hub needs that: it
/// is built with the addresses of its proxy mod and relay factory, and they with its own.
contract HubDeployer {
    function deploy(bytes32 salt, bytes calldata initCode) external returns (address) {
        return CREATE3.deployDeterministic(initCode, keccak256(abi.encode(msg.sender, salt)));
    }
}
