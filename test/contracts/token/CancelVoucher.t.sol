// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Vouchers} from "../../../contracts/shared/Vouchers.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract CancelVoucherTest is TokenTest {
    function testACancelledVoucherCannotBeRedeemedAndItsNeighbourCan() public {
        MintRequest memory req = _request();
        VM.expectEmit(address(token));
        emit Vouchers.VoucherCancelled(req.uid);
        VM.prank(owner);
        token.cancelVoucher(req.uid);
        VM.assertTrue(token.isVoucherSpent(req.uid));
        _refuse(SERVER_KEY, req, _spent(req));
        _mint(SERVER_KEY, _request());
    }

    function testARedeemedVoucherCannotBeCancelled() public {
        MintRequest memory req = _request();
        _mint(SERVER_KEY, req);
        VM.expectRevert(_spent(req));
        VM.prank(owner);
        token.cancelVoucher(req.uid);
    }

    function testOnlyTheOwnerCancels() public {
        _expectNotOwner();
        token.cancelVoucher(0);
    }
}
