// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice What a module tells a core about itself, laid out as in thirdweb's framework.
interface IModuleConfig {
    struct CallbackFunction {
        bytes4 selector;
    }

    /// @param permissionBits Zero lets anyone call. Otherwise the caller is the owner, or has one of these roles.
    struct FallbackFunction {
        bytes4 selector;
        uint256 permissionBits;
    }

    /// @param registerInstallationCallback Whether the core calls `onInstall` and `onUninstall`.
    /// @param requiredInterfaces What the core must support.
    /// @param supportedInterfaces What the core supports with this module installed.
    /// @param callbackFunctions The core's callbacks that it answers.
    /// @param fallbackFunctions The functions that it adds to the core.
    struct ModuleConfig {
        bool registerInstallationCallback;
        bytes4[] requiredInterfaces;
        bytes4[] supportedInterfaces;
        CallbackFunction[] callbackFunctions;
        FallbackFunction[] fallbackFunctions;
    }
}

interface IInstallationCallback {
    function onInstall(bytes calldata data) external;
    function onUninstall(bytes calldata data) external;
}

/// @notice The roles that cores and modules agree on. A module may give the other bits meanings of its own.
library Role {
    uint256 internal constant MINTER = 1 << 0;
    uint256 internal constant MANAGER = 1 << 1;
    uint256 internal constant INSTALLER = 1 << 255;
}

/// @notice Code that a core runs by `delegatecall`, and so with full power over the core's storage and funds.
/// @dev Its state lives in each core, so it must keep to slots of its own: write `layout at <an ERC-7201 slot>` after
/// the contract's bases. That state outlasts an uninstall.
abstract contract Module is IModuleConfig {
    function getModuleConfig() external pure virtual returns (ModuleConfig memory config);
}
