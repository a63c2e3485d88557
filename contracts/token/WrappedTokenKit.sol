// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {AuthorizedTokenKit} from "./AuthorizedTokenKit.sol";

/// @notice Wraps any ERC-20 one to one, so that it can be moved by signature. It holds at least its supply.
/// @dev Assumes that the underlying reports balances truly and never lowers them unasked, as a rebasing token does.
abstract contract WrappedTokenKit is AuthorizedTokenKit, ReentrancyGuardTransient {
    IERC20 private immutable _UNDERLYING;
    uint8 private immutable _DECIMALS;

    event SurplusRecovered(address indexed to, uint256 value);

    error UnderlyingInvalid(address underlying);
    error NothingArrived(uint256 value);

    constructor(
        address underlying_,
        string memory name_,
        string memory symbol_,
        string memory domainName,
        string memory domainVersion
    ) AuthorizedTokenKit(name_, symbol_, 0, domainName, domainVersion) {
        (bool hasBalances, ) = _askNumber(underlying_, abi.encodeCall(IERC20.balanceOf, (address(this))));
        (bool hasDecimals, uint256 places) = _askNumber(underlying_, abi.encodeCall(IERC20Metadata.decimals, ()));
        if (!hasBalances || underlying_.code.length == 0 || places > type(uint8).max) {
            revert UnderlyingInvalid(underlying_);
        }
        _UNDERLYING = IERC20(underlying_);
        _DECIMALS = hasDecimals ? uint8(places) : 18;
    }

    /// @notice Takes `value` of the underlying from the caller, who has approved it, and mints what arrived.
    function depositFor(address account, uint256 value) external nonReentrant returns (bool) {
        uint256 before = _held();
        SafeERC20.safeTransferFrom(_UNDERLYING, msg.sender, address(this), value);
        uint256 arrived = Math.saturatingSub(_held(), before);
        if (arrived == 0 && value != 0) revert NothingArrived(value);
        _mint(account, arrived);
        return true;
    }

    /// @notice Burns `value` of the caller's tokens and sends as much of the underlying. A fee that the underlying
    /// charges on top is burned from the caller too, so that other holders never bear it.
    function withdrawTo(address account, uint256 value) external nonReentrant returns (bool) {
        if (account == address(this) || account == address(0)) revert ERC20InvalidReceiver(account);
        _burn(msg.sender, value);
        uint256 before = _held();
        SafeERC20.safeTransfer(_UNDERLYING, account, value);
        uint256 departed = Math.saturatingSub(before, _held());
        if (departed > value) _burn(msg.sender, departed - value);
        return true;
    }

    /// @notice Mints the surplus to `to` as wrapped tokens, so no transfer fee can eat into the backing. Only the
    /// owner may, or anyone once ownership is renounced, which would otherwise strand it.
    function recoverSurplus(address to) external nonReentrant returns (uint256 value) {
        if (owner() != address(0)) _checkOwner();
        value = surplus();
        _mint(to, value);
        emit SurplusRecovered(to, value);
    }

    function underlying() external view returns (address) {
        return address(_UNDERLYING);
    }

    /// @notice The underlying that no wrapped token claims: what burns left behind, and what was sent here directly.
    function surplus() public view returns (uint256) {
        return Math.saturatingSub(_held(), totalSupply());
    }

    /// @notice The underlying's, or 18 if it has none.
    function decimals() public view virtual override returns (uint8) {
        return _DECIMALS;
    }

    /// @dev Wrapped tokens held by the wrapper could never move again.
    function _update(address from, address to, uint256 value) internal virtual override {
        if (to == address(this)) revert ERC20InvalidReceiver(to);
        super._update(from, to, value);
    }

    function _held() private view returns (uint256) {
        return _UNDERLYING.balanceOf(address(this));
    }

    function _askNumber(address target, bytes memory question) private view returns (bool answered, uint256 number) {
        (bool success, bytes memory answer) = target.staticcall(question);
        if (success && answer.length >= 32) return (true, abi.decode(answer, (uint256)));
    }
}
