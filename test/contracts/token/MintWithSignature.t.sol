// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Payments} from "../../../contracts/shared/Payments.sol";
import {Vouchers} from "../../../contracts/shared/Vouchers.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract MintWithSignatureTest is TokenTest {
    function testMintsOnceAndSaysWhoSigned() public {
        MintRequest memory req = _request();
        bytes memory signature = Signing.sign(token, SERVER_KEY, req);
        VM.expectEmit(address(token));
        emit SignatureMint.TokensMintedWithSignature(server, ALICE, req);
        token.mintWithSignature(req, signature);
        VM.assertEq(token.balanceOf(ALICE), 100 ether);
        _assertRefused(token, req, signature, _spent(req));
    }

    function testAnIdIsSpentForEverySignerAndBothTypes() public {
        MintRequest memory req = _request();
        _mint(SERVER_KEY, req);
        _refuse(OWNER_KEY, req, _spent(req));
        _assertRefused(token, req, Signing.signPerToken(token, OWNER_KEY, req), _spent(req));
    }

    function testFuzzSpendingAnIdSpendsNoOther(bytes32 uid, uint8 bit) public {
        MintRequest memory req = _request();
        req.uid = uid;
        _mint(SERVER_KEY, req);
        req.uid = uid ^ bytes32(1 << bit);
        VM.assertFalse(token.isVoucherSpent(req.uid));
        _mint(SERVER_KEY, req);
        VM.assertTrue(token.isVoucherSpent(uid));
    }

    function testTheWindowIncludesBothEnds() public {
        MintRequest memory req = _request();
        VM.warp(NOW - 1);
        _refuse(SERVER_KEY, req, abi.encodeWithSelector(Vouchers.VoucherNotYetValid.selector, NOW, NOW - 1));
        VM.warp(NOW);
        _mint(SERVER_KEY, req);

        req = _request();
        uint256 end = req.validityEndTimestamp;
        VM.warp(end + 1);
        _refuse(SERVER_KEY, req, abi.encodeWithSelector(Vouchers.VoucherExpired.selector, end, end + 1));
        VM.warp(end);
        _mint(SERVER_KEY, req);
    }

    function testRefusesNothingAndNobody() public {
        MintRequest memory req = _request();
        req.quantity = 0;
        _refuse(SERVER_KEY, req, abi.encodePacked(Vouchers.VoucherQuantityZero.selector));
        req = _request();
        req.to = address(0);
        _refuse(SERVER_KEY, req, abi.encodePacked(Vouchers.VoucherRecipientZero.selector));
    }

    function testMulticallMintsAllOrNone() public {
        (MintRequest memory first, MintRequest memory second) = (_request(), _request());
        bytes[] memory calls = new bytes[](2);
        calls[0] = calls[1] = _call(first);
        VM.expectRevert(_spent(first));
        token.multicall(calls);

        calls[1] = _call(second);
        VM.assertEq(abi.decode(token.multicall(calls)[1], (address)), server);
        VM.assertEq(token.balanceOf(ALICE), 200 ether);
    }

    function testMulticallTakesNoValueThatCouldBeCountedTwice() public {
        bytes[] memory calls = new bytes[](1);
        calls[0] = _call(_pricedRequest(NATIVE, 1 ether));
        // solhint-disable-next-line avoid-low-level-calls
        (bool success, ) = address(token).call{value: 1 ether}(abi.encodeCall(token.multicall, (calls)));
        VM.assertFalse(success);
        VM.expectRevert(abi.encodeWithSelector(Payments.WrongNativeValue.selector, 0, 1 ether));
        token.multicall(calls);
    }

    function testSelectorsAndTopicAreThirdwebs() public view {
        VM.assertEq(bytes32(token.mintWithSignature.selector), bytes32(bytes4(0x8f0fefbb)));
        VM.assertEq(bytes32(token.verify.selector), bytes32(bytes4(0xc1b606e2)));
        VM.assertEq(bytes32(token.multicall.selector), bytes32(bytes4(0xac9650d8)));
        VM.assertEq(
            SignatureMint.TokensMintedWithSignature.selector,
            keccak256(
                "TokensMintedWithSignature(address,address,"
                "(address,address,uint256,uint256,address,uint128,uint128,bytes32))"
            )
        );
    }

    function _call(MintRequest memory req) private view returns (bytes memory) {
        return abi.encodeCall(token.mintWithSignature, (req, Signing.sign(token, SERVER_KEY, req)));
    }
}
