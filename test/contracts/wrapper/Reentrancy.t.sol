// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {VM} from "../support/Vm.sol";
import {WrapperTest} from "../support/WrapperTest.sol";

/// @dev Calls its deployer in the middle of each transfer, as ERC-777 calls a holder.
contract HookedToken is TestERC20("HOOK", 18) {
    ReentrancyTest private _listener = ReentrancyTest(msg.sender);

    function _update(address from, address to, uint256 value) internal override {
        super._update(from, to, value);
        _listener.onTransfer();
    }
}

contract ReentrancyTest is WrapperTest {
    bytes private _reentry;

    function testNothingThatReadsTheBackingRunsInsideADepositOrWithdrawal() public {
        _wrap(address(new HookedToken()));
        wrapper.depositFor(address(this), 1000);
        bytes[3] memory calls = [
            abi.encodeCall(wrapper.depositFor, (ALICE, 1)),
            abi.encodeCall(wrapper.withdrawTo, (ALICE, 1)),
            abi.encodeCall(wrapper.recoverSurplus, (ALICE))
        ];
        for (uint256 i = 0; i < calls.length; ++i) {
            _reentry = calls[i];
            VM.expectRevert(abi.encodeWithSignature("ReentrancyGuardReentrantCall()"));
            wrapper.depositFor(ALICE, 100);
            VM.expectRevert(abi.encodeWithSignature("ReentrancyGuardReentrantCall()"));
            wrapper.withdrawTo(ALICE, 100);
        }
        _assertBooks(1000, 1000);
    }

    function onTransfer() external {
        bytes memory call = _reentry;
        delete _reentry;
        if (call.length != 0) Address.functionCall(address(wrapper), call);
    }
}
