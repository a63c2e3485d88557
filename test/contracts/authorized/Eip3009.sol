// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Eip3009} from "../../../contracts/shared/Eip3009.sol";
import {AuthorizedTest} from "../support/AuthorizedTest.sol";
import {IVm, VM} from "../support/Vm.sol";

abstract contract Eip3009Behaviour is AuthorizedTest {
    function testEveryFormLogsAuthorizationUsedAndThenTransfer() public {
        for (uint256 kind = uint256(Kind.Eip3009); kind < KINDS; ++kind) {
            Terms memory terms = _terms();
            IVm.Log[] memory logs = _submit(_signed(Kind(kind), terms));
            VM.assertEq(logs.length, 2);
            _assertLog(logs[0], "AuthorizationUsed(address,bytes32)", abi.encode(holder, terms.nonce), "");
            _assertTransferLog(logs[1], holder, address(this), 1 ether);
        }
        VM.assertEq(token.balanceOf(address(this)), 4 ether);
    }

    function testEip3009sWindowExcludesBothEnds() public {
        for (uint256 kind = uint256(Kind.Eip3009); kind < KINDS; ++kind) {
            Terms memory terms = _terms();
            (terms.start, terms.end) = (NOW, NOW + 1);
            _refuse(_signed(Kind(kind), terms), _early(NOW));
            (terms.start, terms.end) = (NOW - 1, NOW);
            _refuse(_signed(Kind(kind), terms), _expired(NOW));
            terms.end = NOW + 1;
            _submit(_signed(Kind(kind), terms));
        }
    }

    function testAnyoneSubmitsATransferButOnlyThePayeeAReceive() public {
        Terms memory terms = _terms();
        terms.to = address(0xB0B);
        bytes memory notPayee = abi.encodeWithSelector(Eip3009.AuthorizationCallerNotPayee.selector, this, terms.to);
        _refuse(_signed(Kind.Receive, terms), notPayee);
        _refuse(_signed(Kind.ReceiveSplit, terms), notPayee);
        _refuse(_call(Kind.Eip3009, terms, _sign(HOLDER_KEY, Kind.Receive, terms)), _badSignature(holder));
        _submit(_signed(Kind.Eip3009, terms));
        VM.assertEq(token.balanceOf(terms.to), 1 ether);
    }

    function testReportsEip3009sTypeHashesAndTheVersion() public view {
        VM.assertEq(
            token.TRANSFER_WITH_AUTHORIZATION_TYPEHASH(),
            0x7c7c6cdb67a18743f49ec6fa9b35f50d52ed05cbed4cc592e13b44501c1a2267
        );
        VM.assertEq(
            token.RECEIVE_WITH_AUTHORIZATION_TYPEHASH(),
            0xd099cc98ef71107a616c4f0f941f04c322d8e254fe26b3c6668db87aae413de8
        );
        VM.assertEq(
            token.CANCEL_AUTHORIZATION_TYPEHASH(),
            0x158b0a9edf7a828aad02f63cd515c68ef2f50ba807396f6d12842833a1597429
        );
        VM.assertEq(token.version(), domainVersion);
    }
}
