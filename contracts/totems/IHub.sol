// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ITotems} from "./ITotems.sol";
import {MintAllocation, TotemMods} from "./Types.sol";

/// @notice What this hub adds to the protocol: relays that holders can trust, and reads that skip a totem's texts.
interface IHub is ITotems {
    event RelayOptInSet(string ticker, address indexed holder, address indexed relay, bool optedIn);

    error InvalidNewOwner(address newOwner);
    error InvalidRelay(address relay);
    error RelayAlreadyAdded(address relay);
    error RelayIsPermanent(address relay);
    error RelayNotFound(address relay);

    /// @notice Lets a relay that the creator listed transfer, burn and mint in the caller's name, or stops it.
    function setRelayOptIn(string calldata ticker, address relay, bool optedIn) external;

    /// @notice `createRelay` for whoever called `relayFactory()` directly. Only that factory may call it.
    function createRelayFor(string calldata ticker, address caller) external returns (address);

    function hasOptedIn(string calldata ticker, address holder, address relay) external view returns (bool);

    /// @notice The relay that `relayFactory()` made, or zero. It alone acts for every holder, and for good.
    function relayOf(string calldata ticker) external view returns (address);

    function relayFactory() external view returns (address);

    /// @notice Exactly what `create` would charge now.
    function getCreateCost(
        MintAllocation[] calldata allocations,
        TotemMods calldata mods,
        address referrer
    ) external view returns (uint256);

    function creatorOf(string calldata ticker) external view returns (address);

    function supplyOf(string calldata ticker) external view returns (uint256);

    /// @notice What the creator granted a mod at creation. It never changes.
    function minterOf(string calldata ticker, address mod) external view returns (bool isMinter, bool isUnlimited);

    /// @notice 2 for a hub that counts a mint by what it credits, and revokes a departing creator's grant. The first
    /// hubs do neither, and lack this function.
    function revision() external pure returns (uint256);
}
