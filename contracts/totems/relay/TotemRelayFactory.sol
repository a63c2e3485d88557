// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibClone} from "solady/src/utils/LibClone.sol";
import {IHub} from "../IHub.sol";
import {TotemDetails} from "../Types.sol";
import {IRelayFactory} from "./IRelay.sol";

/// @notice Makes a totem's ERC-20 relay, as a clone. It has no owner, and every clone is one that the hub registers.
contract TotemRelayFactory is IRelayFactory {
    IHub private immutable _HUB;
    address private immutable _IMPLEMENTATION;

    constructor(address hub_, address implementation_) {
        _HUB = IHub(hub_);
        _IMPLEMENTATION = implementation_;
    }

    /// @notice Called directly, it does what the hub's `createRelay` does: once, and only for the totem's creator.
    function createRelay(string calldata ticker) external returns (address relay) {
        if (msg.sender != address(_HUB)) return _HUB.createRelayFor(ticker, msg.sender);
        TotemDetails memory details = _HUB.getTotem(ticker).details;
        bytes memory labels = abi.encodePacked(bytes10(bytes(ticker)), details.decimals, details.name);
        relay = LibClone.clone(_IMPLEMENTATION, labels);
        emit RelayCreated(ticker, relay);
    }

    function hub() external view returns (address) {
        return address(_HUB);
    }

    function implementation() external view returns (address) {
        return _IMPLEMENTATION;
    }
}
