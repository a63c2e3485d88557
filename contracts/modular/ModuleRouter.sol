// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {OwnableRoles} from "solady/src/auth/OwnableRoles.sol";
import {ModuleTableLib, Route} from "./ModuleTable.sol";

/// @notice Runs installed modules: for a call that the core has no function for, and for the core's callbacks.
abstract contract ModuleRouter is OwnableRoles {
    enum CallbackMode {
        OPTIONAL,
        REQUIRED
    }

    struct SupportedCallbackFunction {
        bytes4 selector;
        CallbackMode mode;
    }

    error CallbackFunctionNotSupported(bytes4 selector);
    error CallbackFunctionRequired(bytes4 selector);
    error CallbackFunctionUnauthorizedCall(bytes4 selector);
    error FallbackFunctionNotInstalled(bytes4 selector);

    receive() external payable {
        revert FallbackFunctionNotInstalled(0);
    }

    // solhint-disable-next-line no-complex-fallback
    fallback(bytes calldata data) external payable returns (bytes memory) {
        Route memory route = ModuleTableLib.load().routes[msg.sig];
        if (route.module == address(0)) revert FallbackFunctionNotInstalled(msg.sig);
        if (route.isCallback && msg.sender != address(this)) revert CallbackFunctionUnauthorizedCall(msg.sig);
        if (route.isGated) _checkOwnerOrRoles(ModuleTableLib.load().permissionBits[msg.sig]);
        _run(route.module, data);
        return LowLevelCall.returnData();
    }

    function getSupportedCallbackFunctions() public pure virtual returns (SupportedCallbackFunction[] memory);

    /// @return ran False if no module has the callback and it is optional. A module's revert is passed on.
    function _executeCallbackFunction(
        bytes4 selector,
        bytes memory data
    ) internal returns (bool ran, bytes memory returnData) {
        if (!_shouldRun(selector)) return (false, "");
        _run(_moduleFor(selector), data);
        return (true, LowLevelCall.returnData());
    }

    /// @dev The same for a view. The module sees the core itself as the caller.
    function _executeCallbackFunctionView(
        bytes4 selector,
        bytes memory data
    ) internal view returns (bool ran, bytes memory returnData) {
        if (!_shouldRun(selector)) return (false, "");
        if (!LowLevelCall.staticcallNoReturn(address(this), data)) LowLevelCall.bubbleRevert();
        return (true, LowLevelCall.returnData());
    }

    function _run(address module, bytes memory data) internal {
        if (!LowLevelCall.delegatecallNoReturn(module, data)) LowLevelCall.bubbleRevert();
    }

    /// @dev With `_run`, the cheapest way to an optional callback whose answer does not matter.
    function _moduleFor(bytes4 selector) internal view returns (address) {
        return ModuleTableLib.load().routes[selector].module;
    }

    function _findCallback(bytes4 selector) internal pure returns (bool isSupported, bool isRequired) {
        SupportedCallbackFunction[] memory all = getSupportedCallbackFunctions();
        for (uint256 i = 0; i < all.length; ++i) {
            if (all[i].selector == selector) return (true, all[i].mode == CallbackMode.REQUIRED);
        }
    }

    function _shouldRun(bytes4 selector) private view returns (bool) {
        if (ModuleTableLib.load().routes[selector].isCallback) return true;
        (bool isSupported, bool isRequired) = _findCallback(selector);
        if (!isSupported) revert CallbackFunctionNotSupported(selector);
        if (isRequired) revert CallbackFunctionRequired(selector);
        return false;
    }
}
