// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {LibClone} from "solady/src/utils/LibClone.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {EIP712} from "solady/src/utils/EIP712.sol";
import {IHub} from "../IHub.sol";
import {ITotems} from "../ITotems.sol";
import {IRelay} from "./IRelay.sol";

/// @notice An ERC-20 whose balances are one totem's in the hub. Only the allowances are its own.
/// @dev Runs as a clone whose code ends in the ticker (10 bytes, padded), the decimals (1 byte) and the name.
abstract contract RelayBase is IRelay, ERC20, EIP712 {
    uint256 private constant DECIMALS_AT = 10;
    uint256 private constant NAME_AT = 11;

    IHub internal immutable _HUB;

    modifier onlyHub() {
        if (msg.sender != address(_HUB)) revert ITotems.Unauthorized();
        _;
    }

    constructor(address hub_) ERC20("", "") {
        _HUB = IHub(hub_);
    }

    function announce(address from, address to, uint256 value) external onlyHub {
        emit Transfer(from, to, value);
    }

    function hub() external view returns (address) {
        return address(_HUB);
    }

    function ticker() public view returns (string memory) {
        return LibString.fromSmallString(bytes32(LibClone.argsOnClone(address(this), 0, DECIMALS_AT)));
    }

    function name() public view virtual override returns (string memory) {
        return string(LibClone.argsOnClone(address(this), NAME_AT));
    }

    function symbol() public view virtual override returns (string memory) {
        return ticker();
    }

    function decimals() public view virtual override returns (uint8) {
        return uint8(LibClone.argsOnClone(address(this), DECIMALS_AT, NAME_AT)[0]);
    }

    function totalSupply() public view virtual override returns (uint256) {
        return _HUB.supplyOf(ticker());
    }

    function balanceOf(address account) public view virtual override returns (uint256) {
        return _HUB.getBalance(ticker(), account);
    }

    /// @dev The hub calls `announce` back before any hook runs, so `Transfer` logs keep the order of the changes.
    function _update(address from, address to, uint256 value) internal virtual override {
        if (to == address(0)) _HUB.burn(ticker(), from, value, "");
        else _HUB.transfer(ticker(), from, to, value, "");
    }

    function _domainNameAndVersion() internal view override returns (string memory, string memory) {
        return (name(), "1");
    }

    /// @dev Each clone has a name of its own, so the implementation cannot cache one.
    function _domainNameAndVersionMayChange() internal pure virtual override returns (bool) {
        return true;
    }
}
