// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {GatewayBase} from "./GatewayBase.sol";
import {ICallable, IRevertable, MessageContext, RevertContext} from "./Messages.sol";

/// @notice A message from the other chain, in this chain's asset and units.
/// @param asset Zero for the chain's own coin, which is then sent along.
/// @param isCall Whether the receiver's `onCall` gets `data`, or in a refund its `onRevert`.
/// @param gasLimit For that call.
struct Delivery {
    bytes32 id;
    address sender;
    address receiver;
    bool isCall;
    address asset;
    uint256 amount;
    bytes data;
    uint256 gasLimit;
}

/// @notice The way into this chain that closes each id once. A delivery that fails closes its id too, so a refund that
/// waits for `DeliveryFailed` can never be joined by the delivery.
/// @dev What is the bridge's own fault (a pause, too little liquidity, too little gas) reverts, and closes nothing.
abstract contract Deliveries is GatewayBase {
    using SafeERC20 for IERC20;

    /// @dev For moving the funds, beside the receiver's own limit. An attempt gets both, so where a chain charges more
    /// than this for the move, the caller adds the difference to `gasLimit`, with or without a call.
    uint256 private constant TRANSFER_GAS = 300_000;
    uint256 private constant MAX_REASON_BYTES = 256;

    address private transient _asset;
    uint256 private transient _amount;

    event Delivered(bytes32 indexed id);
    /// @param reason What the receiver reverted with, or `Rejected`.
    event DeliveryFailed(bytes32 indexed id, bytes reason);
    event Refunded(bytes32 indexed id, address to, bool aborted);

    error AlreadyClosed(bytes32 id);
    error DeliveryGasTooLow(uint256 needed);
    error LiquidityTooLow(uint256 available, uint256 amount);
    error WrongNativeValue(uint256 sent, uint256 due);
    error ReceiverIsTheBridge(address receiver);
    error ReceiverHasNoCode(address receiver);
    error RefundFailed(bytes reason);
    error Rejected(string reason);
    error NotTheGateway(address caller);

    /// @notice Pays the receiver. A call is made with the coins, or with an allowance for the tokens, and the tokens
    /// that it does not take are sent to it afterwards. If any of that fails, the funds stay where they were.
    function deliver(Delivery calldata delivery) external payable onlyRole(TSS_ROLE) whenNotPaused nonReentrant {
        _open(delivery);
        (bool ok, bytes memory reason) = _try(delivery, false);
        if (ok) {
            emit Delivered(delivery.id);
        } else {
            emit DeliveryFailed(delivery.id, reason);
            _pay(address(0), msg.sender, msg.value);
        }
    }

    /// @notice Fails a delivery without trying it.
    function reject(bytes32 id, string calldata reason) external onlyRole(TSS_ROLE) whenNotPaused nonReentrant {
        _close(id);
        emit DeliveryFailed(id, abi.encodeWithSelector(Rejected.selector, reason));
    }

    /// @notice Pays a deposit back, and then calls `onRevert` if asked. If that fails it pays `abortAddress`, and if
    /// that is zero or fails too it reverts, so that it can be tried again.
    function refund(
        Delivery calldata refunded,
        address abortAddress
    ) external payable onlyRole(TSS_ROLE) whenNotPaused nonReentrant {
        Delivery memory back = refunded;
        _open(back);
        (bool ok, bytes memory reason) = _try(back, true);
        bool aborts = !ok && abortAddress != address(0);
        if (aborts) {
            (back.receiver, back.isCall, back.gasLimit) = (abortAddress, false, 0);
            (ok, ) = _try(back, true);
        }
        if (!ok) revert RefundFailed(reason);
        emit Refunded(back.id, back.receiver, aborts);
    }

    /// @notice Only the gateway calls this, so that a failure undoes the whole of it.
    function attempt(Delivery calldata delivery, bool isRefund) external payable {
        if (msg.sender != address(this)) revert NotTheGateway(msg.sender);
        (address to, address asset, uint256 amount) = (delivery.receiver, delivery.asset, delivery.amount);
        if (delivery.isCall && !isRefund) return _callWithFunds(delivery);

        if (asset == address(0)) _pay(asset, to, amount);
        else _handlerOf(asset).release(asset, to, amount);
        if (!delivery.isCall) return;
        RevertContext memory context = RevertContext(delivery.sender, asset, amount, delivery.data);
        _call(delivery, 0, abi.encodeCall(IRevertable.onRevert, (context)));
    }

    /// @notice Within `onCall`, what came with it.
    function delivering() external view returns (address asset, uint256 amount) {
        return (_asset, _amount);
    }

    function _callWithFunds(Delivery calldata delivery) private {
        IERC20 token = IERC20(delivery.asset);
        bytes memory data = abi.encodeCall(ICallable.onCall, (MessageContext(delivery.sender), delivery.data));
        (_asset, _amount) = (delivery.asset, delivery.amount);
        if (delivery.asset == address(0)) {
            _call(delivery, msg.value, data);
        } else {
            _handlerOf(delivery.asset).release(delivery.asset, address(this), delivery.amount);
            token.forceApprove(delivery.receiver, delivery.amount);
            _call(delivery, 0, data);
            token.forceApprove(delivery.receiver, 0);
            _pay(delivery.asset, delivery.receiver, token.balanceOf(address(this)));
        }
        (_asset, _amount) = (address(0), 0);
    }

    function _call(Delivery calldata delivery, uint256 value, bytes memory data) private {
        if (delivery.receiver.code.length == 0) revert ReceiverHasNoCode(delivery.receiver);
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, bytes memory reason) = delivery.receiver.call{value: value, gas: delivery.gasLimit}(data);
        if (!ok) LowLevelCall.bubbleRevert(Bytes.slice(reason, 0, MAX_REASON_BYTES));
    }

    /// @dev Gas is checked first: afterwards, a starved attempt would look like the receiver's failure.
    function _try(Delivery memory delivery, bool isRefund) private returns (bool ok, bytes memory reason) {
        if (_isOurs(delivery.receiver)) {
            return (false, abi.encodeWithSelector(ReceiverIsTheBridge.selector, delivery.receiver));
        }
        bytes memory data = abi.encodeCall(this.attempt, (delivery, isRefund));
        uint256 limit = delivery.gasLimit + delivery.gasLimit / 16 + TRANSFER_GAS;
        if (gasleft() < limit + limit / 16) revert DeliveryGasTooLow(limit);
        // solhint-disable-next-line avoid-low-level-calls
        (ok, reason) = address(this).call{value: msg.value, gas: limit}(data);
    }

    function _open(Delivery memory delivery) private {
        _close(delivery.id);
        if (delivery.receiver == address(0)) revert ZeroAddress();
        uint256 due = delivery.asset == address(0) ? delivery.amount : 0;
        if (msg.value != due) revert WrongNativeValue(msg.value, due);
        if (delivery.asset == address(0)) return;
        uint256 held = _handlerOf(delivery.asset).available(delivery.asset);
        if (held < delivery.amount) revert LiquidityTooLow(held, delivery.amount);
    }

    function _close(bytes32 id) private {
        if (isClosed[id]) revert AlreadyClosed(id);
        isClosed[id] = true;
    }
}
