// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

// The structs and receivers of ZetaChain's gateway, with their layouts and selectors.

/// @notice What happens to a deposit that cannot be delivered.
/// @param revertAddress Who is refunded; zero means the sender.
/// @param callOnRevert Whether its `onRevert` is then called, with `revertMessage`.
/// @param abortAddress Who is paid if the refund fails too; zero means that the funds are held.
struct RevertOptions {
    address revertAddress;
    bool callOnRevert;
    address abortAddress;
    bytes revertMessage;
    uint256 onRevertGasLimit;
}

/// @param asset Zero for the chain's own coin.
struct RevertContext {
    address sender;
    address asset;
    uint256 amount;
    bytes revertMessage;
}

/// @param sender Who sent it on the other chain. A contract at that address here may be someone else's.
struct MessageContext {
    address sender;
}

/// @notice A contract that takes calls from the other chain. It must check that the gateway is the caller.
interface ICallable {
    function onCall(MessageContext calldata context, bytes calldata message) external payable returns (bytes memory);
}

/// @notice A contract that hears of its refunds, after it has been paid. It must check the same.
interface IRevertable {
    function onRevert(RevertContext calldata context) external;
}

/// @notice What the gateway asks of the custody and the connector.
interface IAssetHandler {
    function release(address token, address to, uint256 amount) external;
    function available(address token) external view returns (uint256);
    function whitelisted(address token) external view returns (bool);
}
