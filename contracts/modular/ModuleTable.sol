// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {SSTORE2} from "solady/src/utils/SSTORE2.sol";
import {IModuleConfig} from "./Module.sol";

/// @param isGated Whether the selector has permission bits, which are then in a slot of their own.
struct Route {
    address module;
    bool isCallback;
    bool isGated;
}

/// @notice Which module answers each selector.
/// @dev Invariant: `routes` and `interfaces` hold exactly what the records of the installed modules list.
/// @custom:storage-location erc7201:countersign.Core
struct ModuleTable {
    mapping(bytes4 selector => Route) routes;
    mapping(bytes4 selector => uint256) permissionBits;
    mapping(bytes4 interfaceId => uint256 modules) interfaces;
    mapping(address module => address pointer) records;
    EnumerableSet.AddressSet installed;
    bool isLocked;
}

using ModuleTableLib for ModuleTable global;

library ModuleTableLib {
    using EnumerableSet for EnumerableSet.AddressSet;

    bytes32 private constant SLOT = 0xa9865c8d87656d61d60c5ea4af8aef92fdb0ba1d58a0c4a0d257176945a71100;

    error ModuleAlreadyInstalled(address module);
    error ModuleNotInstalled(address module);
    error SelectorTaken(bytes4 selector, address module);

    function add(ModuleTable storage self, address module, IModuleConfig.ModuleConfig memory config) internal {
        if (!self.installed.add(module)) revert ModuleAlreadyInstalled(module);
        self.records[module] = SSTORE2.write(abi.encode(config));
        for (uint256 i = 0; i < config.supportedInterfaces.length; ++i) {
            ++self.interfaces[config.supportedInterfaces[i]];
        }
        for (uint256 i = 0; i < config.callbackFunctions.length; ++i) {
            _take(self, config.callbackFunctions[i].selector, Route(module, true, false));
        }
        for (uint256 i = 0; i < config.fallbackFunctions.length; ++i) {
            IModuleConfig.FallbackFunction memory added = config.fallbackFunctions[i];
            _take(self, added.selector, Route(module, false, added.permissionBits != 0));
            if (added.permissionBits != 0) self.permissionBits[added.selector] = added.permissionBits;
        }
    }

    /// @dev Goes by the record alone, so it asks the module nothing.
    function remove(ModuleTable storage self, address module) internal returns (bool hasCallback) {
        if (!self.installed.remove(module)) revert ModuleNotInstalled(module);
        IModuleConfig.ModuleConfig memory config = recordOf(self, module);
        delete self.records[module];
        for (uint256 i = 0; i < config.supportedInterfaces.length; ++i) {
            --self.interfaces[config.supportedInterfaces[i]];
        }
        for (uint256 i = 0; i < config.callbackFunctions.length; ++i) {
            delete self.routes[config.callbackFunctions[i].selector];
        }
        for (uint256 i = 0; i < config.fallbackFunctions.length; ++i) {
            delete self.routes[config.fallbackFunctions[i].selector];
            delete self.permissionBits[config.fallbackFunctions[i].selector];
        }
        return config.registerInstallationCallback;
    }

    function modules(ModuleTable storage self) internal view returns (address[] memory) {
        return self.installed.values();
    }

    function recordOf(
        ModuleTable storage self,
        address module
    ) internal view returns (IModuleConfig.ModuleConfig memory) {
        return abi.decode(SSTORE2.read(self.records[module]), (IModuleConfig.ModuleConfig));
    }

    function load() internal pure returns (ModuleTable storage table) {
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            table.slot := SLOT
        }
    }

    function _take(ModuleTable storage self, bytes4 selector, Route memory route) private {
        address holder = self.routes[selector].module;
        if (holder != address(0)) revert SelectorTaken(selector, holder);
        self.routes[selector] = route;
    }
}
