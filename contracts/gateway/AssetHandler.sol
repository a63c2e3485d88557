// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Guarded} from "./Guarded.sol";
import {IAssetHandler, RevertContext} from "./Messages.sol";

interface IExecutions {
    function executeWithERC20(address token, address to, uint256 amount, bytes calldata data) external;
    function revertWithERC20(
        address token,
        address to,
        uint256 amount,
        bytes calldata data,
        RevertContext calldata revertContext
    ) external;
}

/// @notice Holds a gateway's tokens. Send it tokens to add liquidity.
abstract contract AssetHandler is Guarded, IAssetHandler {
    using SafeERC20 for IERC20;

    bytes32 public constant WITHDRAWER_ROLE = keccak256("WITHDRAWER_ROLE");

    // solhint-disable-next-line immutable-vars-naming
    address public immutable gateway;

    error NotTheGateway(address caller);
    error NotWhitelisted();

    modifier withdrawing(address token) {
        _checkRole(WITHDRAWER_ROLE);
        _requireNotPaused();
        if (!whitelisted(token)) revert NotWhitelisted();
        _;
    }

    /// @dev The admin may withdraw too, since the liquidity is theirs.
    constructor(address gateway_, address tss, address admin) {
        if (gateway_ == address(0)) revert ZeroAddress();
        gateway = gateway_;
        _setUp(WITHDRAWER_ROLE, tss, admin);
        _grantRole(WITHDRAWER_ROLE, admin);
    }

    /// @notice Also for a token that has left the whitelist, whose last deposits may still need their refunds.
    function release(address token, address to, uint256 amount) external whenNotPaused {
        if (msg.sender != gateway) revert NotTheGateway(msg.sender);
        IERC20(token).safeTransfer(to, amount);
    }

    /// @notice What `release` could pay now.
    function available(address token) external view returns (uint256) {
        return paused() ? 0 : IERC20(token).balanceOf(address(this));
    }

    function whitelisted(address token) public view virtual returns (bool);

    function _sendAndCall(address token, address to, uint256 amount, bytes calldata data) internal nonReentrant {
        IERC20(token).safeTransfer(gateway, amount);
        IExecutions(gateway).executeWithERC20(token, to, amount, data);
    }

    function _sendAndRevert(
        address token,
        address to,
        uint256 amount,
        bytes calldata data,
        RevertContext calldata context
    ) internal nonReentrant {
        IERC20(token).safeTransfer(gateway, amount);
        IExecutions(gateway).revertWithERC20(token, to, amount, data, context);
    }
}
