// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {WrappedTokenKit} from "../../../contracts/token/WrappedTokenKit.sol";
import {TestFeeERC20} from "../fixtures/TestFeeERC20.sol";
import {Artifacts} from "./Artifacts.sol";
import {VM} from "./Vm.sol";

/// @dev What every underlying in these tests has, whether or not its writes return a value.
interface IOpenToken {
    function mint(address to, uint256 amount) external;
    function approve(address spender, uint256 amount) external;
    function balanceOf(address account) external view returns (uint256);
}

/// @notice A wrapper that the test contract owns, and may deposit 100,000 base units into.
abstract contract WrapperTest {
    address internal constant ALICE = address(0xA11CE);

    IOpenToken internal underlying;
    WrappedTokenKit internal wrapper;

    function _wrap(address token) internal {
        underlying = IOpenToken(token);
        wrapper = WrappedTokenKit(Artifacts.deployWrapper(token));
        underlying.mint(address(this), 100_000);
        underlying.approve(address(wrapper), 100_000);
    }

    function _wrapFeeToken(bool feeOnTop) internal {
        TestFeeERC20 token = new TestFeeERC20();
        token.setFeeOnTop(feeOnTop);
        _wrap(address(token));
    }

    function _assertBooks(uint256 supply, uint256 held) internal view {
        VM.assertEq(wrapper.totalSupply(), supply);
        VM.assertEq(underlying.balanceOf(address(wrapper)), held);
    }

    function _expectInvalidReceiver(address receiver) internal {
        VM.expectRevert(abi.encodeWithSelector(IERC20Errors.ERC20InvalidReceiver.selector, receiver));
    }
}
