// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {WrappedTokenKit} from "../../../contracts/token/WrappedTokenKit.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {VM} from "../support/Vm.sol";
import {IOpenToken, WrapperTest} from "../support/WrapperTest.sol";

/// @dev Acts at random as three holders, and keeps its own account of the surplus. No action may revert.
contract Holders {
    uint256 public surplus;
    WrappedTokenKit private _wrapper;
    IOpenToken private _underlying;

    constructor(WrappedTokenKit wrapper) {
        _wrapper = wrapper;
        _underlying = IOpenToken(wrapper.underlying());
    }

    function deposit(uint8 who, uint64 value) external {
        _underlying.mint(address(this), 2 * uint256(value));
        _underlying.approve(address(_wrapper), value);
        _wrapper.depositFor(_holder(who), value);
    }

    /// @dev Leaves room for a fee on top.
    function withdraw(uint8 who, uint64 seed) external {
        uint256 value = (_partOfBalance(who, seed) * 100) / 101;
        VM.prank(_holder(who));
        _wrapper.withdrawTo(_holder(who), value);
    }

    function send(uint8 who, uint8 to, uint64 seed) external {
        uint256 value = _partOfBalance(who, seed);
        VM.prank(_holder(who));
        _wrapper.transfer(_holder(to), value);
    }

    function burn(uint8 who, uint64 seed) external {
        uint256 value = _partOfBalance(who, seed);
        surplus += value;
        VM.prank(_holder(who));
        _wrapper.burn(value);
    }

    function donate(uint64 value) external {
        surplus += value;
        _underlying.mint(address(_wrapper), value);
    }

    function recover(uint8 who) external {
        surplus = 0;
        VM.prank(_wrapper.owner());
        _wrapper.recoverSurplus(_holder(who));
    }

    function _partOfBalance(uint8 who, uint64 seed) private view returns (uint256) {
        return seed % (_wrapper.balanceOf(_holder(who)) + 1);
    }

    function _holder(uint8 who) private pure returns (address) {
        return address(0x1000 + uint160(who % 3));
    }
}

abstract contract BackingInvariants is WrapperTest {
    Holders private _holders;

    function setUp() public {
        _wrapUnderlying();
        _holders = new Holders(wrapper);
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(_holders);
    }

    function invariantHoldsItsSupplyAndExactlyTheSurplus() public view {
        VM.assertEq(underlying.balanceOf(address(wrapper)), wrapper.totalSupply() + _holders.surplus());
        VM.assertEq(wrapper.surplus(), _holders.surplus());
    }

    function _wrapUnderlying() internal virtual;
}

contract PlainBackingTest is BackingInvariants {
    function _wrapUnderlying() internal override {
        _wrap(address(new TestERC20("USD", 6)));
    }
}

contract FeeFromAmountBackingTest is BackingInvariants {
    function _wrapUnderlying() internal override {
        _wrapFeeToken(false);
    }
}

contract FeeOnTopBackingTest is BackingInvariants {
    function _wrapUnderlying() internal override {
        _wrapFeeToken(true);
    }
}
