// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Executor} from "./Executor.sol";
import {Guarded} from "./Guarded.sol";
import {IAssetHandler} from "./Messages.sol";

/// @notice All of the gateway's storage, and what its parts share. An upgrade may only add to the end of it.
abstract contract GatewayBase is Guarded {
    bytes32 public constant TSS_ROLE = keccak256("TSS_ROLE");
    bytes32 public constant ASSET_HANDLER_ROLE = keccak256("ASSET_HANDLER_ROLE");

    address public custody;
    address public zetaConnector;
    address public zetaToken;
    Executor public executor;
    /// @notice True once a message was delivered, has failed for good, or was refunded.
    mapping(bytes32 id => bool) public isClosed;

    error ExecutionFailed();
    error NotWhitelistedInCustody();

    /// @dev Sends the chain's own coin, for the asset zero, or tokens that the gateway has just been given.
    function _pay(address asset, address to, uint256 amount) internal {
        if (amount == 0) return;
        if (asset != address(0)) return SafeERC20.safeTransfer(IERC20(asset), to, amount);
        if (!LowLevelCall.callNoReturn(to, amount, "")) revert ExecutionFailed();
    }

    function _handlerOf(address token) internal view returns (IAssetHandler handler) {
        handler = IAssetHandler(token == zetaToken ? zetaConnector : custody);
        if (address(handler) == address(0)) revert NotWhitelistedInCustody();
    }

    function _isOurs(address account) internal view returns (bool) {
        if (account == address(this) || account == address(executor)) return true;
        return account == custody || account == zetaConnector;
    }
}
