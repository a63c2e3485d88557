// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {AssetHandler} from "./AssetHandler.sol";
import {RevertContext} from "./Messages.sol";

/// @notice Holds the ERC-20 tokens on its whitelist. Assumes that none lowers a balance unasked.
contract Custody is AssetHandler {
    bytes32 public constant WHITELISTER_ROLE = keccak256("WHITELISTER_ROLE");

    mapping(address token => bool) private _whitelisted;

    event Whitelisted(address indexed token);
    event Unwhitelisted(address indexed token);
    event Withdrawn(address indexed to, address indexed token, uint256 amount);
    event WithdrawnAndCalled(address indexed to, address indexed token, uint256 amount, bytes data);
    event WithdrawnAndReverted(
        address indexed to,
        address indexed token,
        uint256 amount,
        bytes data,
        RevertContext revertContext
    );
    event UpdatedCustodyTSSAddress(address oldTSSAddress, address newTSSAddress);

    constructor(address gateway_, address tss, address admin) AssetHandler(gateway_, tss, admin) {
        _grantRole(WHITELISTER_ROLE, admin);
    }

    function whitelist(address token) external onlyRole(WHITELISTER_ROLE) {
        if (token == address(0)) revert ZeroAddress();
        _whitelisted[token] = true;
        emit Whitelisted(token);
    }

    function unwhitelist(address token) external onlyRole(WHITELISTER_ROLE) {
        _whitelisted[token] = false;
        emit Unwhitelisted(token);
    }

    function updateTSSAddress(address newTSSAddress) external onlyRole(DEFAULT_ADMIN_ROLE) {
        emit UpdatedCustodyTSSAddress(_moveTss(WITHDRAWER_ROLE, newTSSAddress), newTSSAddress);
    }

    function withdraw(address to, address token, uint256 amount) external withdrawing(token) {
        SafeERC20.safeTransfer(IERC20(token), to, amount);
        emit Withdrawn(to, token, amount);
    }

    function withdrawAndCall(
        address to,
        address token,
        uint256 amount,
        bytes calldata data
    ) external withdrawing(token) {
        _sendAndCall(token, to, amount, data);
        emit WithdrawnAndCalled(to, token, amount, data);
    }

    function withdrawAndRevert(
        address to,
        address token,
        uint256 amount,
        bytes calldata data,
        RevertContext calldata revertContext
    ) external withdrawing(token) {
        _sendAndRevert(token, to, amount, data, revertContext);
        emit WithdrawnAndReverted(to, token, amount, data, revertContext);
    }

    function whitelisted(address token) public view override returns (bool) {
        return _whitelisted[token];
    }
}
