// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "../../../contracts/shared/Roster.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract OwnershipTest is TokenTest {
    function testTheRightToSignMovesWithOwnership() public {
        VM.prank(owner);
        token.transferOwnership(stranger);
        _assertSigner(stranger, 0, 0, true);
        _refuse(OWNER_KEY, _request(), _badSignature());
        _mint(STRANGER_KEY, _request());
        _mint(SERVER_KEY, _request());
        VM.assertEq(token.primarySaleRecipient(), owner);
    }

    function testAnExOwnerLosesTheBudgetItGaveItself() public {
        VM.prank(owner);
        token.setSigner(owner, BUDGET, EXPIRY);
        VM.expectEmit(address(token));
        emit Roster.SignerSet(owner, 0, 0);
        VM.prank(owner);
        token.transferOwnership(stranger);
        _refuse(OWNER_KEY, _request(), _badSignature());
    }

    function testATransferToOneselfKeepsTheRight() public {
        VM.prank(owner);
        token.transferOwnership(owner);
        _mint(OWNER_KEY, _request());
    }

    function testRenouncingLeavesOnlyTheGrants() public {
        VM.prank(owner);
        token.renounceOwnership();
        _assertSigner(address(0), 0, 0, false);
        _refuse(OWNER_KEY, _request(), _badSignature());
        _assertRefused(token, _request(), new bytes(65), _badSignature());
        _mint(SERVER_KEY, _request());
    }
}
