// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Module, Role} from "../Module.sol";

/// @notice Stops transfers from the moment that it is first installed, except to or from the accounts that a manager
/// names. Minting and burning go on.
/// @dev Stored at erc7201:countersign.TransferLockModule.
contract TransferLockModule layout at 0xb1593345ec01d60a29670d3217e01596fc00f0a3ca41b788e92a9c55f2836800 is Module {
    bool public isTransferEnabled;
    mapping(address account => bool) public isTransferEnabledFor;

    event TransferableSet(bool enabled);
    event TransferableSetFor(address indexed account, bool enabled);

    error TransfersLocked(address from, address to);

    /// @notice Opens transfers to everyone, or locks them again.
    function setTransferable(bool enabled) external {
        isTransferEnabled = enabled;
        emit TransferableSet(enabled);
    }

    /// @notice Lets an account send to anyone and receive from anyone while transfers are locked.
    function setTransferableFor(address account, bool enabled) external {
        isTransferEnabledFor[account] = enabled;
        emit TransferableSetFor(account, enabled);
    }

    /// @dev Payable only to spare every transfer the check. The core sends it no value.
    function beforeTransferERC20(address from, address to, uint256) external payable {
        if (isTransferEnabled || isTransferEnabledFor[from] || isTransferEnabledFor[to]) return;
        revert TransfersLocked(from, to);
    }

    function getModuleConfig() external pure override returns (ModuleConfig memory config) {
        config.requiredInterfaces = new bytes4[](1);
        config.requiredInterfaces[0] = type(IERC20).interfaceId;
        config.callbackFunctions = new CallbackFunction[](1);
        config.callbackFunctions[0] = CallbackFunction(this.beforeTransferERC20.selector);
        config.fallbackFunctions = new FallbackFunction[](4);
        config.fallbackFunctions[0] = FallbackFunction(this.setTransferable.selector, Role.MANAGER);
        config.fallbackFunctions[1] = FallbackFunction(this.setTransferableFor.selector, Role.MANAGER);
        config.fallbackFunctions[2] = FallbackFunction(this.isTransferEnabled.selector, 0);
        config.fallbackFunctions[3] = FallbackFunction(this.isTransferEnabledFor.selector, 0);
    }
}
