// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {WrappedTokenKit} from "../../../contracts/token/WrappedTokenKit.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {TestNoReturnERC20} from "../fixtures/TestNoReturnERC20.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {VM} from "../support/Vm.sol";
import {WrapperTest} from "../support/WrapperTest.sol";

/// @dev Has no decimals, and reports success for transfers that it never makes.
contract HollowToken {
    mapping(address holder => uint256) public balanceOf;

    function transferFrom(address, address, uint256) external pure returns (bool) {
        return true;
    }
}

contract DepositTest is WrapperTest {
    function testMintsToTheNamedAccountInTheUnderlyingsDecimals() public {
        _wrap(address(new TestNoReturnERC20()));
        VM.assertTrue(wrapper.depositFor(ALICE, 1000));
        VM.assertEq(wrapper.balanceOf(ALICE), 1000);
        _assertBooks(1000, 1000);
        VM.assertEq(wrapper.decimals(), 6);
        VM.assertEq(wrapper.underlying(), address(underlying));
    }

    function testMintsOnlyWhatArrived() public {
        _wrapFeeToken(false);
        underlying.mint(address(wrapper), 7);
        wrapper.depositFor(ALICE, 1000);
        _assertBooks(990, 997);
    }

    function testRefusesADepositOfWhichNothingArrives() public {
        wrapper = WrappedTokenKit(Artifacts.deployWrapper(address(new HollowToken())));
        VM.expectRevert(abi.encodeWithSelector(WrappedTokenKit.NothingArrived.selector, 5));
        wrapper.depositFor(ALICE, 5);
    }

    function testDecimalsAre18OnlyWhereTheUnderlyingHasNone() public {
        VM.assertEq(WrappedTokenKit(Artifacts.deployWrapper(address(new HollowToken()))).decimals(), 18);
        _wrap(address(new TestERC20("WHOLE", 0)));
        VM.assertEq(wrapper.decimals(), 0);
    }

    function testRefusesAnUnderlyingThatIsNoToken() public {
        address[3] memory others = [ALICE, address(this), address(4)];
        for (uint256 i = 0; i < others.length; ++i) {
            try this.deployWrapper(others[i]) {
                VM.assertTrue(false);
            } catch (bytes memory reason) {
                VM.assertEq(reason, abi.encodeWithSelector(WrappedTokenKit.UnderlyingInvalid.selector, others[i]));
            }
        }
    }

    function testTheWrapperNeverHoldsItsOwnTokens() public {
        _wrap(address(new TestERC20("USD", 6)));
        wrapper.depositFor(address(this), 10);
        _expectInvalidReceiver(address(wrapper));
        wrapper.depositFor(address(wrapper), 1);
        _expectInvalidReceiver(address(wrapper));
        wrapper.transfer(address(wrapper), 1);
    }

    function deployWrapper(address token) external {
        Artifacts.deployWrapper(token);
    }
}
