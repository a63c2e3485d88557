// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Payments} from "../../../contracts/shared/Payments.sol";
import {PrimarySale} from "../../../contracts/shared/PrimarySale.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {TestNoReturnERC20} from "../fixtures/TestNoReturnERC20.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract FalseCurrency {
    function transferFrom(address, address, uint256) external pure returns (bool) {
        return false;
    }
}

/// @dev On being paid, submits the voucher that paid it once more, and keeps the error.
contract ReenteringSeller {
    bytes public refusal;
    bytes private _call;

    receive() external payable {
        // solhint-disable-next-line avoid-low-level-calls
        (, refusal) = msg.sender.call{value: msg.value}(_call);
    }

    function prepare(bytes calldata call) external {
        _call = call;
    }
}

contract PaymentTest is TokenTest {
    function testTheNamedRecipientIsPaidElseTheDefault() public {
        MintRequest memory req = _pricedRequest(NATIVE, 1 ether);
        _buy(req, 1 ether);
        req = _pricedRequest(NATIVE, 2 ether);
        req.primarySaleRecipient = SELLER;
        _buy(req, 2 ether);
        VM.assertEq(owner.balance, 1 ether);
        VM.assertEq(SELLER.balance, 2 ether);
    }

    function testOnlyTheOwnerSetsTheDefaultRecipient() public {
        _expectNotOwner();
        token.setPrimarySaleRecipient(SELLER);
        VM.expectEmit(address(token));
        emit PrimarySale.PrimarySaleRecipientUpdated(SELLER);
        VM.prank(owner);
        token.setPrimarySaleRecipient(SELLER);
        _buy(_pricedRequest(NATIVE, 1 ether), 1 ether);
        VM.assertEq(SELLER.balance, 1 ether);
    }

    function testRefusesAVoucherThatPaysTheTokenItself() public {
        MintRequest memory req = _pricedRequest(address(new TestERC20("USD", 6)), 1);
        req.primarySaleRecipient = address(token);
        _refuse(OWNER_KEY, req, abi.encodeWithSelector(PrimarySale.SaleRecipientInvalid.selector, token));
    }

    function testRefusesADefaultRecipientThatWouldLoseTheMoney() public {
        address[2] memory lost = [address(0), address(token)];
        for (uint256 i = 0; i < 2; ++i) {
            VM.expectRevert(abi.encodeWithSelector(PrimarySale.SaleRecipientInvalid.selector, lost[i]));
            VM.prank(owner);
            token.setPrimarySaleRecipient(lost[i]);
        }
    }

    function testFuzzRefusesAnyNativeValueButThePrice(uint64 price, uint64 sent) public {
        VM.assume(price != sent);
        _failToBuy(_pricedRequest(NATIVE, price), sent, _wrongValue(sent, price));
    }

    function testRefusesStrayNativeValue() public {
        _failToBuy(_request(), 1, _wrongValue(1, 0));
        _failToBuy(_pricedRequest(address(new FalseCurrency()), 5), 5, _wrongValue(5, 0));
    }

    function testRevertsWhereTheRecipientTakesNoNativeValue() public {
        MintRequest memory req = _pricedRequest(NATIVE, 5);
        req.primarySaleRecipient = address(this);
        _failToBuy(req, 5, abi.encodeWithSelector(Payments.NativePaymentFailed.selector, address(this), 5));
    }

    function testTheCallerPaysInAnERC20() public {
        TestERC20 usd = new TestERC20("USD", 6);
        usd.mint(address(this), 9e6);
        MintRequest memory req = _pricedRequest(address(usd), 5e6);
        _failToBuy(req, 0, abi.encodeWithSelector(IERC20Errors.ERC20InsufficientAllowance.selector, token, 0, 5e6));
        usd.approve(address(token), 5e6);
        _buy(req, 0);
        VM.assertEq(usd.balanceOf(owner), 5e6);
        VM.assertEq(usd.balanceOf(address(this)), 4e6);
    }

    function testAcceptsACurrencyThatReturnsNoValue() public {
        TestNoReturnERC20 usd = new TestNoReturnERC20();
        usd.mint(address(this), 5e6);
        usd.approve(address(token), 5e6);
        _buy(_pricedRequest(address(usd), 5e6), 0);
        VM.assertEq(usd.balanceOf(owner), 5e6);
    }

    function testRefusesACurrencyThatReturnsFalse() public {
        address currency = address(new FalseCurrency());
        bytes memory reason = abi.encodeWithSelector(SafeERC20.SafeERC20FailedOperation.selector, currency);
        _failToBuy(_pricedRequest(currency, 5), 0, reason);
    }

    function testACurrencyWithNoCodeIsRefusedUnlessNothingIsDue() public {
        bytes memory reason = abi.encodeWithSelector(Payments.CurrencyHasNoCode.selector, address(0));
        _refuse(SERVER_KEY, _pricedRequest(address(0), 5), reason);
        _mint(SERVER_KEY, _pricedRequest(address(0), 0));
    }

    function testAPriceInTheTokenItselfMustBeHeldBeforehand() public {
        MintRequest memory req = _pricedRequest(address(token), 10 ether);
        (req.to, req.primarySaleRecipient) = (address(this), SELLER);
        token.approve(address(token), 10 ether);
        _failToBuy(req, 0, abi.encodeWithSelector(IERC20Errors.ERC20InsufficientBalance.selector, this, 0, 10 ether));

        VM.prank(owner);
        token.mint(address(this), 10 ether);
        token.mintWithSignature(req, Signing.sign(token, SERVER_KEY, req));
        VM.assertEq(token.balanceOf(address(this)), 100 ether);
        VM.assertEq(token.balanceOf(SELLER), 10 ether);
    }

    function testARecipientThatReentersFindsTheVoucherSpent() public {
        ReenteringSeller seller = new ReenteringSeller();
        MintRequest memory req = _pricedRequest(NATIVE, 1 ether);
        req.primarySaleRecipient = address(seller);
        seller.prepare(abi.encodeCall(token.mintWithSignature, (req, Signing.sign(token, SERVER_KEY, req))));
        _buy(req, 1 ether);
        VM.assertEq(keccak256(seller.refusal()), keccak256(_spent(req)));
    }

    function _buy(MintRequest memory req, uint256 value) private {
        _assertMints(token, req, Signing.sign(token, SERVER_KEY, req), value, server);
    }

    function _failToBuy(MintRequest memory req, uint256 value, bytes memory reason) private {
        bytes memory signature = Signing.sign(token, SERVER_KEY, req);
        VM.expectRevert(reason);
        token.mintWithSignature{value: value}(req, signature);
    }

    function _wrongValue(uint256 sent, uint256 due) private pure returns (bytes memory) {
        return abi.encodeWithSelector(Payments.WrongNativeValue.selector, sent, due);
    }
}
