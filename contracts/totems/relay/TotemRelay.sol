// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {EIP712} from "solady/src/utils/EIP712.sol";
import {Eip3009} from "../../shared/Eip3009.sol";
import {Permit} from "../../shared/Permit.sol";
import {WithAuthorize} from "../../token/WithAuthorize.sol";
import {RelayBase} from "./RelayBase.sol";
import {RelayVouchers} from "./RelayVouchers.sol";

/// @notice A totem as an ordinary token, whose holders can transfer, burn and approve by signing. It has no owner
/// and no upgrade, and the totem's hooks run for everything that it does.
contract TotemRelay is ERC20Burnable, WithAuthorize, Eip3009, Permit, RelayVouchers, Multicall {
    constructor(address hub_, address voucherMod) RelayBase(hub_) RelayVouchers(voucherMod) {}

    function name() public view override(ERC20, RelayBase) returns (string memory) {
        return super.name();
    }

    function symbol() public view override(ERC20, RelayBase) returns (string memory) {
        return super.symbol();
    }

    function decimals() public view override(ERC20, RelayBase) returns (uint8) {
        return super.decimals();
    }

    function totalSupply() public view override(ERC20, RelayBase) returns (uint256) {
        return super.totalSupply();
    }

    function balanceOf(address account) public view override(ERC20, RelayBase) returns (uint256) {
        return super.balanceOf(account);
    }

    function _update(address from, address to, uint256 value) internal override(ERC20, RelayBase) {
        super._update(from, to, value);
    }

    function _transferAuthorized(address from, address to, uint256 value) internal override {
        _transfer(from, to, value);
    }

    function _approvePermitted(address holder, address spender, uint256 value) internal override {
        _approve(holder, spender, value);
    }

    function _domainNameAndVersionMayChange() internal pure override(EIP712, RelayBase) returns (bool) {
        return super._domainNameAndVersionMayChange();
    }
}
