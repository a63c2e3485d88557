// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {GatewayBase} from "./GatewayBase.sol";
import {ICallable, IRevertable, MessageContext, RevertContext} from "./Messages.sol";

/// @notice ZetaChain's ways into this chain. They carry no id, so nothing here stops one from being made twice.
abstract contract Executions is GatewayBase {
    event Executed(address indexed destination, uint256 value, bytes data);
    event ExecutedWithERC20(address indexed token, address indexed to, uint256 amount, bytes data);
    event Reverted(address indexed to, address indexed token, uint256 amount, bytes data, RevertContext revertContext);

    error NotAllowedToCallOnCall();
    error NotAllowedToCallOnRevert();
    error NotAllowedToCallBridge(address destination);

    /// @notice Calls `onCall`. With no sender, it is the arbitrary call below.
    function execute(
        MessageContext calldata messageContext,
        address destination,
        bytes calldata data
    ) external payable onlyRole(TSS_ROLE) whenNotPaused nonReentrant returns (bytes memory result) {
        if (messageContext.sender == address(0)) return _executeArbitrary(destination, data);
        _checkDestination(destination);
        result = ICallable(destination).onCall{value: msg.value}(messageContext, data);
        emit Executed(destination, msg.value, data);
    }

    /// @notice Makes an arbitrary call, whose callee sees `executor()` as the caller.
    function execute(
        address destination,
        bytes calldata data
    ) external payable onlyRole(TSS_ROLE) whenNotPaused nonReentrant returns (bytes memory) {
        return _executeArbitrary(destination, data);
    }

    /// @notice The same with tokens, which the callee may take from its caller. What it leaves goes back.
    function executeWithERC20(
        address token,
        address to,
        uint256 amount,
        bytes calldata data
    ) external onlyRole(ASSET_HANDLER_ROLE) whenNotPaused nonReentrant {
        _checkArbitrary(to, data);
        _pay(token, address(executor), amount);
        executor.runWith(IERC20(token), amount, to, data, address(_handlerOf(token)));
        emit ExecutedWithERC20(token, to, amount, data);
    }

    function executeRevert(
        address destination,
        bytes calldata data,
        RevertContext calldata revertContext
    ) external payable onlyRole(TSS_ROLE) whenNotPaused nonReentrant {
        _revertTo(destination, address(0), msg.value, data, revertContext);
    }

    function revertWithERC20(
        address token,
        address to,
        uint256 amount,
        bytes calldata data,
        RevertContext calldata revertContext
    ) external onlyRole(ASSET_HANDLER_ROLE) whenNotPaused nonReentrant {
        _revertTo(to, token, amount, data, revertContext);
    }

    function _revertTo(
        address to,
        address asset,
        uint256 amount,
        bytes calldata data,
        RevertContext calldata context
    ) private {
        _checkDestination(to);
        _pay(asset, to, amount);
        IRevertable(to).onRevert(context);
        emit Reverted(to, asset, amount, data, context);
    }

    function _executeArbitrary(address destination, bytes calldata data) private returns (bytes memory result) {
        _checkArbitrary(destination, data);
        result = executor.run{value: msg.value}(destination, data);
        emit Executed(destination, msg.value, data);
    }

    function _checkArbitrary(address destination, bytes calldata data) private view {
        _checkDestination(destination);
        if (bytes4(data) == ICallable.onCall.selector) revert NotAllowedToCallOnCall();
        if (bytes4(data) == IRevertable.onRevert.selector) revert NotAllowedToCallOnRevert();
    }

    function _checkDestination(address destination) private view {
        if (destination == address(0)) revert ZeroAddress();
        if (_isOurs(destination)) revert NotAllowedToCallBridge(destination);
    }
}
