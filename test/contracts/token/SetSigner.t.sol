// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "../../../contracts/shared/Roster.sol";
import {Signers} from "../../../contracts/shared/Signers.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract SetSignerTest is TokenTest {
    function testOnlyTheOwnerSetsSigners() public {
        _expectNotOwner();
        token.setSigner(address(this), 1, EXPIRY);
    }

    function testFuzzAGrantIsReplacedAndReadBackWhole(uint192 budget, uint48 expiry) public {
        VM.assume(expiry != 0);
        VM.expectEmit(address(token));
        emit Roster.SignerSet(server, budget, expiry);
        _set(server, budget, expiry);
        _assertSigner(server, budget, expiry, false);
    }

    function testFuzzABudgetIsSpentToTheLastUnitAndNoFurther(uint192 budget, uint192 first) public {
        VM.assume(budget > 1);
        _set(server, budget, EXPIRY);
        MintRequest memory req = _request();
        req.quantity = 1 + (first % (budget - 1));
        _mint(SERVER_KEY, req);

        uint256 left = budget - req.quantity;
        req = _request();
        req.quantity = left + 1;
        _refuse(SERVER_KEY, req, abi.encodeWithSelector(Signers.SignerBudgetExceeded.selector, server, left, left + 1));
        req.quantity = left;
        _mint(SERVER_KEY, req);
        _assertSigner(server, 0, EXPIRY, false);
        req = _request();
        _refuse(SERVER_KEY, req, abi.encodeWithSelector(Signers.SignerBudgetExceeded.selector, server, 0, 100 ether));
    }

    function testTheExpiryIsTheLastGoodSecond() public {
        _set(server, BUDGET, NOW);
        _mint(SERVER_KEY, _request());
        VM.warp(NOW + 1);
        _refuse(SERVER_KEY, _request(), abi.encodeWithSelector(Signers.SignerExpired.selector, server, NOW, NOW + 1));
    }

    function testRevokingStopsVouchersAlreadySigned() public {
        MintRequest memory req = _request();
        bytes memory signature = Signing.sign(token, SERVER_KEY, req);
        _set(server, 0, 0);
        _assertRefused(token, req, signature, _badSignature());
    }

    function testAGrantNeitherLimitsNorUnseatsTheOwner() public {
        _set(owner, 1, 1);
        _mint(OWNER_KEY, _request());
        _assertSigner(owner, 1, 1, true);
        _set(owner, 0, 0);
        _mint(OWNER_KEY, _request());
    }

    function testRefusesValuesThatDoNotFit() public {
        VM.expectRevert(abi.encodeWithSelector(Signers.SignerBudgetTooLarge.selector, 2 ** 192, 2 ** 192 - 1));
        _set(server, 2 ** 192, EXPIRY);
        VM.expectRevert(abi.encodeWithSelector(Signers.SignerExpiryTooLarge.selector, 2 ** 48, 2 ** 48 - 1));
        _set(server, 1, 2 ** 48);
        VM.expectRevert(abi.encodeWithSelector(Signers.SignerExpiryMissing.selector, server, 1));
        _set(server, 1, 0);
        VM.expectRevert(abi.encodePacked(Signers.SignerIsZeroAddress.selector));
        _set(address(0), 1, EXPIRY);

        _set(server, 2 ** 192 - 1, 2 ** 48 - 1);
        _assertSigner(server, 2 ** 192 - 1, 2 ** 48 - 1, false);
    }

    function _set(address signer, uint256 budget, uint256 expiry) private {
        VM.prank(owner);
        token.setSigner(signer, budget, expiry);
    }
}
