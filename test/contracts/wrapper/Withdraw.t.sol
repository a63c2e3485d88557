// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {TestNoReturnERC20} from "../fixtures/TestNoReturnERC20.sol";
import {VM} from "../support/Vm.sol";
import {WrapperTest} from "../support/WrapperTest.sol";

contract WithdrawTest is WrapperTest {
    function testBurnsAndPaysTheNamedAccount() public {
        _wrap(address(new TestNoReturnERC20()));
        wrapper.depositFor(address(this), 1000);
        VM.assertTrue(wrapper.withdrawTo(ALICE, 400));
        VM.assertEq(underlying.balanceOf(ALICE), 400);
        _assertBooks(600, 600);
    }

    function testRefusesAnAccountThatWouldLoseIt() public {
        _wrap(address(new TestNoReturnERC20()));
        wrapper.depositFor(address(this), 1000);
        _expectInvalidReceiver(address(wrapper));
        wrapper.withdrawTo(address(wrapper), 1);
        _expectInvalidReceiver(address(0));
        wrapper.withdrawTo(address(0), 1);
    }

    function testTheRecipientBearsAFeeOutOfTheAmount() public {
        _wrapFeeToken(false);
        wrapper.depositFor(address(this), 10_000);
        wrapper.withdrawTo(ALICE, 9900);
        VM.assertEq(underlying.balanceOf(ALICE), 9801);
        _assertBooks(0, 0);
    }

    function testTheCallerBearsAFeeOnTopAndNoOtherHolderDoes() public {
        _wrapFeeToken(true);
        wrapper.depositFor(ALICE, 5000);
        wrapper.depositFor(address(this), 1010);
        VM.expectRevert(abi.encodeWithSelector(IERC20Errors.ERC20InsufficientBalance.selector, this, 0, 10));
        wrapper.withdrawTo(ALICE, 1010);
        wrapper.withdrawTo(ALICE, 1000);
        VM.assertEq(underlying.balanceOf(ALICE), 1000);
        _assertBooks(5000, 5000);
    }
}
