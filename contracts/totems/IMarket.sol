// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IFees} from "./IFees.sol";
import {Hook, Mod, ModDetails, ModRequiredAction, ModTerms} from "./Types.sol";

/// @notice The Totems protocol's market of mods, and `termsOf`. It vouches for no mod's code or required actions.
interface IMarket is IFees {
    event ModPublished(address indexed mod);
    event ModUpdated(address indexed mod);

    error DuplicateHook(Hook hook);
    error EmptyModImage();
    error EmptyModName();
    error EmptyModSummary();
    error InvalidContractAddress();
    error InvalidHook(Hook hook);
    error ModAlreadyPublished(address mod);
    error ModNameTooLong(uint256 length);
    error ModNameTooShort(uint256 length);
    error ModNotFound(address mod);
    error ModSummaryTooLong(uint256 length);
    error ModSummaryTooShort(uint256 length);
    error NoHooksSpecified();
    error Unauthorized();

    /// @notice Only the mod's `getSeller()` may. Takes the base fee and refunds the rest. The hooks are final.
    function publish(
        address mod,
        Hook[] calldata hooks,
        uint256 price,
        ModDetails calldata details,
        ModRequiredAction[] calldata requiredActions,
        address payable referrer
    ) external payable;

    /// @notice Changes nothing for the totems that already have the mod.
    function update(address mod, uint256 newPrice, ModDetails calldata details) external;

    function updateRequiredActions(address mod, ModRequiredAction[] calldata requiredActions) external;

    function getMod(address mod) external view returns (Mod memory);

    /// @notice Leaves out the addresses that were never published.
    function getMods(address[] calldata contracts) external view returns (Mod[] memory);

    /// @notice A page of mods, oldest first. Empty past the end.
    function listMods(
        uint32 perPage,
        uint256 cursor
    ) external view returns (Mod[] memory mods_, uint256 nextCursor, bool hasMore);

    function getModFee(address mod) external view returns (uint256);

    function getModsFee(address[] calldata contracts) external view returns (uint256);

    function getModRequiredActions(address mod) external view returns (ModRequiredAction[] memory);

    function getSupportedHooks(address mod) external view returns (Hook[] memory);

    function isUnlimitedMinter(address mod) external view returns (bool);

    function modList(uint256 index) external view returns (address);

    function termsOf(address mod) external view returns (ModTerms memory);
}
