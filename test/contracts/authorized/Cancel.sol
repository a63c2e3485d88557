// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AuthorizedTest} from "../support/AuthorizedTest.sol";
import {IVm, VM} from "../support/Vm.sol";

abstract contract CancelBehaviour is AuthorizedTest {
    function testAHolderCancelsDirectly() public {
        Terms memory terms = _terms();
        VM.recordLogs();
        VM.prank(holder);
        token.cancelAuthorize(terms.nonce);
        _assertCancelled(terms, VM.getRecordedLogs());
    }

    function testAHolderCancelsBySignature() public {
        for (uint256 form = 0; form < 2; ++form) {
            Terms memory terms = _terms();
            _assertCancelled(terms, _submit(_cancellation(HOLDER_KEY, terms, form == 1)));
        }
    }

    function testNobodyElseCancels() public {
        Terms memory terms = _terms();
        _refuse(_cancellation(STRANGER_KEY, terms, false), _badSignature(holder));
        _refuse(_cancellation(STRANGER_KEY, terms, true), _badSignature(holder));
        token.cancelAuthorize(terms.nonce);
        _submit(_signed(Kind.Transfer, terms));
    }

    function testAUsedNonceCannotBeCancelled() public {
        Terms memory terms = _terms();
        _submit(_signed(Kind.Transfer, terms));
        _refuse(_cancellation(HOLDER_KEY, terms, false), _spent(terms));
    }

    function _assertCancelled(Terms memory terms, IVm.Log[] memory logs) private {
        VM.assertEq(logs.length, 1);
        _assertLog(logs[0], "AuthorizationCanceled(address,bytes32)", abi.encode(holder, terms.nonce), "");
        for (uint256 kind = 0; kind < KINDS; ++kind) _refuse(_signed(Kind(kind), terms), _spent(terms));
    }

    function _cancellation(uint256 key, Terms memory terms, bool split) private view returns (bytes memory) {
        bytes memory fields = abi.encode(holder, terms.nonce);
        bytes32 typeHash = keccak256("CancelAuthorization(address authorizer,bytes32 nonce)");
        bytes memory signature = _sign(key, bytes.concat(typeHash, fields));
        if (split) return bytes.concat(bytes4(0x5a049a70), fields, _split(signature));
        return abi.encodeWithSignature("cancelAuthorization(address,bytes32,bytes)", holder, terms.nonce, signature);
    }
}
