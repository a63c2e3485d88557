// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {GatewayBase} from "./GatewayBase.sol";
import {IAssetHandler, RevertOptions} from "./Messages.sol";

/// @notice The way out of this chain. Coins go to the bridge's key, and tokens to the custody or the connector.
abstract contract Deposits is GatewayBase {
    /// @notice Of a payload and its revert message together.
    uint256 public constant MAX_PAYLOAD_SIZE = 1024;

    event Deposited(
        address indexed sender,
        address indexed receiver,
        uint256 amount,
        address asset,
        bytes payload,
        RevertOptions revertOptions
    );
    event DepositedAndCalled(
        address indexed sender,
        address indexed receiver,
        uint256 amount,
        address asset,
        bytes payload,
        RevertOptions revertOptions
    );
    event Called(address indexed sender, address indexed receiver, bytes payload, RevertOptions revertOptions);

    error DepositFailed();
    error DepositArrivedShort(uint256 amount, uint256 arrived);
    error InsufficientETHAmount();
    error InsufficientERC20Amount();
    error PayloadSizeExceeded();

    function deposit(
        address receiver,
        RevertOptions calldata revertOptions
    ) external payable whenNotPaused nonReentrant {
        _check(receiver, 0, revertOptions);
        _takeCoins();
        emit Deposited(msg.sender, receiver, msg.value, address(0), "", revertOptions);
    }

    function deposit(
        address receiver,
        uint256 amount,
        address asset,
        RevertOptions calldata revertOptions
    ) external whenNotPaused nonReentrant {
        _check(receiver, 0, revertOptions);
        _takeTokens(asset, amount);
        emit Deposited(msg.sender, receiver, amount, asset, "", revertOptions);
    }

    function depositAndCall(
        address receiver,
        bytes calldata payload,
        RevertOptions calldata revertOptions
    ) external payable whenNotPaused nonReentrant {
        _check(receiver, payload.length, revertOptions);
        _takeCoins();
        emit DepositedAndCalled(msg.sender, receiver, msg.value, address(0), payload, revertOptions);
    }

    function depositAndCall(
        address receiver,
        uint256 amount,
        address asset,
        bytes calldata payload,
        RevertOptions calldata revertOptions
    ) external whenNotPaused nonReentrant {
        _check(receiver, payload.length, revertOptions);
        _takeTokens(asset, amount);
        emit DepositedAndCalled(msg.sender, receiver, amount, asset, payload, revertOptions);
    }

    function call(
        address receiver,
        bytes calldata payload,
        RevertOptions calldata revertOptions
    ) external whenNotPaused nonReentrant {
        _check(receiver, payload.length, revertOptions);
        emit Called(msg.sender, receiver, payload, revertOptions);
    }

    function _takeCoins() private {
        if (msg.value == 0) revert InsufficientETHAmount();
        if (!LowLevelCall.callNoReturn(tssAddress, msg.value, "")) revert DepositFailed();
    }

    /// @dev The other chain pays out what the event says, so a token that takes a fee is refused.
    function _takeTokens(address token, uint256 amount) private {
        if (amount == 0) revert InsufficientERC20Amount();
        IAssetHandler handler = _handlerOf(token);
        if (!handler.whitelisted(token)) revert NotWhitelistedInCustody();
        uint256 before = IERC20(token).balanceOf(address(handler));
        SafeERC20.safeTransferFrom(IERC20(token), msg.sender, address(handler), amount);
        uint256 arrived = IERC20(token).balanceOf(address(handler)) - before;
        if (arrived < amount) revert DepositArrivedShort(amount, arrived);
    }

    function _check(address receiver, uint256 payloadSize, RevertOptions calldata options) private pure {
        if (receiver == address(0)) revert ZeroAddress();
        if (payloadSize + options.revertMessage.length > MAX_PAYLOAD_SIZE) revert PayloadSizeExceeded();
    }
}
