// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice What the hub calls on any factory that a creator names.
interface IRelayFactory {
    event RelayCreated(string indexed ticker, address indexed relayContract);

    function createRelay(string calldata ticker) external returns (address);
}

/// @notice What the hub calls on the relays of its own factory.
interface IRelay {
    /// @notice Emits `Transfer` for a change of balances that the hub has just made.
    function announce(address from, address to, uint256 value) external;

    /// @notice Ends the signer's grant of a creator that is about to pass the totem on, whoever gave it that grant.
    function revokeCreatorGrant(address creator) external;
}
