// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {AssetHandler} from "./AssetHandler.sol";
import {RevertContext} from "./Messages.sol";

/// @notice Locks and unlocks the protocol token. The `bytes32` of a withdrawal is for the sender's own records.
contract Connector is AssetHandler {
    // solhint-disable-next-line immutable-vars-naming
    address public immutable zetaToken;

    event Withdrawn(address indexed to, uint256 amount);
    event WithdrawnAndCalled(address indexed to, uint256 amount, bytes data);
    event WithdrawnAndReverted(address indexed to, uint256 amount, bytes data, RevertContext revertContext);
    event UpdatedZetaConnectorTSSAddress(address oldTSSAddress, address newTSSAddress);

    constructor(address gateway_, address zetaToken_, address tss, address admin) AssetHandler(gateway_, tss, admin) {
        if (zetaToken_ == address(0)) revert ZeroAddress();
        zetaToken = zetaToken_;
    }

    function updateTSSAddress(address newTSSAddress) external onlyRole(DEFAULT_ADMIN_ROLE) {
        emit UpdatedZetaConnectorTSSAddress(_moveTss(WITHDRAWER_ROLE, newTSSAddress), newTSSAddress);
    }

    /// @notice Adds liquidity. Nothing is sent to the other chain for it.
    function receiveTokens(uint256 amount) external whenNotPaused {
        SafeERC20.safeTransferFrom(IERC20(zetaToken), msg.sender, address(this), amount);
    }

    function withdraw(address to, uint256 amount, bytes32) external withdrawing(zetaToken) {
        SafeERC20.safeTransfer(IERC20(zetaToken), to, amount);
        emit Withdrawn(to, amount);
    }

    function withdrawAndCall(address to, uint256 amount, bytes calldata data, bytes32) external withdrawing(zetaToken) {
        _sendAndCall(zetaToken, to, amount, data);
        emit WithdrawnAndCalled(to, amount, data);
    }

    function withdrawAndRevert(
        address to,
        uint256 amount,
        bytes calldata data,
        bytes32,
        RevertContext calldata revertContext
    ) external withdrawing(zetaToken) {
        _sendAndRevert(zetaToken, to, amount, data, revertContext);
        emit WithdrawnAndReverted(to, amount, data, revertContext);
    }

    function whitelisted(address token) public view override returns (bool) {
        return token == zetaToken;
    }
}
