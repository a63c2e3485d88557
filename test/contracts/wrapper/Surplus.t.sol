// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {WrappedTokenKit} from "../../../contracts/token/WrappedTokenKit.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {VM} from "../support/Vm.sol";
import {WrapperTest} from "../support/WrapperTest.sol";

contract SurplusTest is WrapperTest {
    function setUp() public {
        _wrap(address(new TestERC20("USD", 6)));
        wrapper.depositFor(address(this), 1000);
        wrapper.burn(300);
        wrapper.approve(address(this), 100);
        wrapper.burnFrom(address(this), 100);
        underlying.mint(address(wrapper), 50);
    }

    function testTheOwnerRecoversWhatWasBurnedOrSentDirectly() public {
        VM.assertEq(wrapper.surplus(), 450);
        VM.expectEmit(address(wrapper));
        emit WrappedTokenKit.SurplusRecovered(ALICE, 450);
        VM.assertEq(wrapper.recoverSurplus(ALICE), 450);
        VM.assertEq(wrapper.surplus(), 0);

        VM.prank(ALICE);
        wrapper.withdrawTo(ALICE, 450);
        VM.assertEq(underlying.balanceOf(ALICE), 450);
        _assertBooks(600, 600);
    }

    function testOthersRecoverOnlyOnceOwnershipIsRenounced() public {
        VM.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, ALICE));
        VM.prank(ALICE);
        wrapper.recoverSurplus(ALICE);

        wrapper.renounceOwnership();
        VM.prank(ALICE);
        wrapper.recoverSurplus(ALICE);
        VM.assertEq(wrapper.balanceOf(ALICE), 450);
    }
}
