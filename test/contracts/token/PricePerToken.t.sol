// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Payments} from "../../../contracts/shared/Payments.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract PricePerTokenTest is TokenTest {
    function testFuzzTheTotalRoundsDownAndIsNeverFree(uint64 quantity, uint56 price) public {
        VM.assume(quantity != 0 && price != 0);
        MintRequest memory req = _pricedRequest(NATIVE, price);
        req.quantity = quantity;
        bytes memory signature = Signing.signPerToken(token, SERVER_KEY, req);
        uint256 total = (uint256(quantity) * price) / 1e18;
        if (total == 0) _assertRefused(token, req, signature, _outOfRange(req));
        else _assertMints(token, req, signature, total, server);
        VM.assertEq(owner.balance, total);
    }

    function testAFreeVoucherStillSpendsTheBudget() public {
        MintRequest memory req = _request();
        _assertMints(token, req, Signing.signPerToken(token, SERVER_KEY, req), 0, server);
        _assertSigner(server, BUDGET - 100 ether, EXPIRY, false);
    }

    function testThePriceOfOneTokenDoesNotBuyThemAll() public {
        MintRequest memory req = _pricedRequest(NATIVE, 0.01 ether);
        bytes memory signature = Signing.signPerToken(token, SERVER_KEY, req);
        VM.expectRevert(abi.encodeWithSelector(Payments.WrongNativeValue.selector, 0.01 ether, 1 ether));
        token.mintWithSignature{value: 0.01 ether}(req, signature);
    }

    function testRefusesATotalThatOverflows() public {
        MintRequest memory req = _pricedRequest(NATIVE, type(uint256).max);
        _assertRefused(token, req, Signing.signPerToken(token, SERVER_KEY, req), _outOfRange(req));
    }

    function testTheOlderTypeCountsOnlyUnderItsOwnDomain() public {
        MintRequest memory req = _request();
        bytes memory signature = Signing.signAs(token, OWNER_KEY, req, "Test Token", "pricePerToken");
        _assertRefused(token, req, signature, _badSignature());
    }

    function _outOfRange(MintRequest memory req) private pure returns (bytes memory) {
        return abi.encodeWithSelector(SignatureMint.VoucherTotalOutOfRange.selector, req.quantity, req.price);
    }
}
