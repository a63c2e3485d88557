// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Drop} from "../../../contracts/drop/Drop.sol";
import {DropBase} from "../../../contracts/drop/DropBase.sol";
import {DropMintRequest} from "../../../contracts/drop/DropMintRequest.sol";
import {Edition} from "../../../contracts/drop/Edition.sol";
import {Signers} from "../../../contracts/shared/Signers.sol";
import {Vouchers} from "../../../contracts/shared/Vouchers.sol";
import {TestWallet} from "../fixtures/TestWallet.sol";
import {VM} from "../support/Vm.sol";
import {DropTest, Terms} from "./DropTest.sol";
import {OnDrop, OnEdition} from "./Kinds.sol";

abstract contract VoucherBehaviour is DropTest {
    function testAVoucherMintsOnceWithNoPhaseAndSpendsTheBudget() public {
        _redeem(SERVER_KEY, _terms(4), 0);
        VM.assertEq(_balanceOf(BOB), 4);
        (uint256 budget, , ) = drop.signerOf(VM.addr(SERVER_KEY));
        VM.assertEq(budget, 6);
        _refuse(SERVER_KEY, _terms(4), abi.encodeWithSelector(Vouchers.VoucherSpent.selector, 4));
        bytes4 overBudget = Signers.SignerBudgetExceeded.selector;
        _refuse(SERVER_KEY, _terms(7), abi.encodeWithSelector(overBudget, VM.addr(SERVER_KEY), 6, 7));
    }

    function testWhatIsForgedEmptyCancelledOrLateIsRefused() public {
        _refuse(1003, _terms(1), abi.encodePacked(Vouchers.VoucherSignatureInvalid.selector));
        _refuse(SERVER_KEY, _terms(0), abi.encodePacked(Vouchers.VoucherQuantityZero.selector));
        drop.cancelVoucher(bytes32(uint256(2)));
        _refuse(SERVER_KEY, _terms(2), abi.encodeWithSelector(Vouchers.VoucherSpent.selector, 2));
        VM.warp(NOW + 61);
        _refuse(SERVER_KEY, _terms(1), abi.encodeWithSelector(Vouchers.VoucherExpired.selector, NOW + 60, NOW + 61));
    }

    function testAVoucherCannotPassTheCapOrAClosedDrop() public {
        _call("setMaxTotalSupply", "uint256", abi.encode(2));
        _refuse(SERVER_KEY, _terms(3), abi.encodeWithSelector(DropBase.DropSoldOut.selector, 2, 3));
        drop.close();
        _refuse(SERVER_KEY, _terms(1), abi.encodeWithSelector(DropBase.DropSoldOut.selector, 0, 1));
    }

    function testTheSubmitterPaysForEachToTheNamedRecipientOrElseTheSeller() public {
        Terms memory terms = _terms(3);
        terms.price = 1 ether;
        _redeem(SERVER_KEY, terms, 3 ether);
        (terms.uid, terms.payee) = ("other", address(0xFEE));
        _redeem(SERVER_KEY, terms, 3 ether);
        VM.assertEq(SELLER.balance, 3 ether);
        VM.assertEq(address(0xFEE).balance, 3 ether);
    }

    function testAnOwnerThatIsAContractSigns() public {
        drop.transferOwnership(address(new TestWallet(VM.addr(1004))));
        _redeem(1004, _terms(50), 0);
        VM.assertEq(_balanceOf(BOB), 50);
    }

    function testAfterRenouncingNoBrokenSignaturePassesForTheOwners() public {
        drop.renounceOwnership();
        bytes memory mint = _encode("mintWithSignature", SERVER_KEY, _terms(1));
        mint[mint.length - 32] = 0;
        _fail(ALICE, 0, mint, abi.encodePacked(Vouchers.VoucherSignatureInvalid.selector));
    }

    function _redeem(uint256 key, Terms memory terms, uint256 value) internal {
        VM.assertTrue(_verify(key, terms));
        _succeed(ALICE, value, _encode("mintWithSignature", key, terms));
    }

    function _royaltyOf(uint256 id) internal view returns (bytes memory) {
        (address recipient, uint256 amount) = drop.royaltyInfo(id, 1000);
        return abi.encode(recipient, amount);
    }

    function _terms(uint256 quantity) internal pure returns (Terms memory) {
        return Terms(BOB, address(0), quantity, 0, NATIVE, NOW + 60, bytes32(quantity));
    }

    function _refuse(uint256 key, Terms memory terms, bytes memory reason) private {
        VM.assertFalse(_verify(key, terms));
        _fail(ALICE, 0, _encode("mintWithSignature", key, terms), reason);
    }

    function _verify(uint256 key, Terms memory terms) private returns (bool) {
        return abi.decode(_succeed(ALICE, 0, _encode("verify", key, terms)), (bool));
    }

    function _encode(string memory name, uint256 key, Terms memory terms) private view returns (bytes memory) {
        (bytes memory args, string memory types) = _voucher(key, terms);
        return bytes.concat(bytes4(keccak256(abi.encodePacked(name, types))), args);
    }
}

contract DropVouchersTest is VoucherBehaviour, OnDrop {
    function testAVouchersRoyaltyGoesToEachOfItsTokens() public {
        DropMintRequest memory req = DropMintRequest(BOB, ALICE, 100, address(0), "", 2, 0, NATIVE, 0, NOW, "id");
        Drop(address(drop)).mintWithSignature(req, _sign(SERVER_KEY, req));
        VM.assertEq(_royaltyOf(0), abi.encode(ALICE, 10));
        VM.assertEq(_royaltyOf(1), abi.encode(ALICE, 10));
        VM.assertEq(_royaltyOf(2), abi.encode(SELLER, 50));
    }

    function testABurnedIdIsNotMintedAgain() public {
        _redeem(SERVER_KEY, _terms(2), 0);
        (bool byStranger, ) = _send(ALICE, 0, abi.encodeCall(Drop.burn, (0)));
        VM.assertFalse(byStranger);
        _succeed(BOB, 0, abi.encodeCall(Drop.burn, (0)));
        VM.assertEq(Drop(address(drop)).mintableSupply(), 98);
        VM.assertEq(Drop(address(drop)).totalSupply(), 1);
    }
}

contract EditionVouchersTest is VoucherBehaviour, OnEdition {
    function testASignerCannotChangeTheRoyaltyThatAllHoldersShare() public {
        _redeem(SERVER_KEY, _terms(1), 0);
        VM.assertEq(_royaltyOf(ID), abi.encode(SELLER, 50));
    }

    function testATokenCanHaveItsOwnSeller() public {
        Edition(address(drop)).setSaleRecipientForToken(ID, BOB);
        Terms memory terms = _terms(1);
        terms.price = 5;
        _redeem(SERVER_KEY, terms, 5);
        VM.assertEq(BOB.balance, 5);
    }

    function testOnlyAHolderBurnsAndOnlyLazyMintedIdsExist() public {
        _redeem(SERVER_KEY, _terms(3), 0);
        (uint256[] memory ids, uint256[] memory values) = (new uint256[](1), new uint256[](1));
        (ids[0], values[0]) = (ID, 2);
        (bool byStranger, ) = _send(ALICE, 0, abi.encodeCall(Edition.burnBatch, (BOB, ids, values)));
        VM.assertFalse(byStranger);
        _succeed(BOB, 0, abi.encodeCall(Edition.burnBatch, (BOB, ids, values)));
        VM.assertEq(Edition(address(drop)).totalSupply(ID), 1);
        VM.assertEq(Edition(address(drop)).mintableSupply(100), 0);
    }
}
