// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AuthorizedTest} from "../support/AuthorizedTest.sol";
import {IVm, VM} from "../support/Vm.sol";

abstract contract WithAuthorizeBehaviour is AuthorizedTest {
    function testATransferLogsAsIsolDoes() public {
        Terms memory terms = _terms();
        terms.to = address(0xB0B);
        bytes memory auth = _sign(HOLDER_KEY, Kind.Transfer, terms);
        IVm.Log[] memory logs = _submit(_call(Kind.Transfer, terms, auth));

        VM.assertEq(token.balanceOf(terms.to), 1 ether);
        VM.assertEq(logs.length, 3);
        string memory name = "TransferWithAuthorize(address,address,address,uint256,uint256,uint256,bytes32,bytes)";
        _assertLog(logs[0], name, "", abi.encode(this, terms, auth));
        _assertLog(logs[1], "AuthorizeUsed(address,bytes32)", "", abi.encode(holder, terms.nonce));
        _assertTransferLog(logs[2], holder, terms.to, 1 ether);
    }

    function testABurnLogsAsIsolDoes() public {
        Terms memory terms = _terms();
        bytes memory auth = _sign(HOLDER_KEY, Kind.Burn, terms);
        IVm.Log[] memory logs = _submit(_call(Kind.Burn, terms, auth));

        VM.assertEq(token.totalSupply(), FUNDS - 1 ether);
        VM.assertEq(logs.length, 3);
        bytes memory data = abi.encode(this, holder, 1 ether, NOW - 60, NOW + 60, terms.nonce, auth);
        _assertLog(logs[0], "BurnWithAuthorize(address,address,uint256,uint256,uint256,bytes32,bytes)", "", data);
        _assertLog(logs[1], "AuthorizeUsed(address,bytes32)", "", abi.encode(holder, terms.nonce));
        _assertTransferLog(logs[2], holder, address(0), 1 ether);
    }

    function testIsolsWindowIncludesBothEnds() public {
        for (uint256 kind = 0; kind <= uint256(Kind.Burn); ++kind) {
            Terms memory terms = _terms();
            (terms.start, terms.end) = (NOW + 1, NOW + 1);
            _refuse(_signed(Kind(kind), terms), _early(NOW + 1));
            (terms.start, terms.end) = (NOW - 1, NOW - 1);
            _refuse(_signed(Kind(kind), terms), _expired(NOW - 1));
            (terms.start, terms.end) = (NOW, NOW);
            _submit(_signed(Kind(kind), terms));
        }
    }

    function testReportsIsolsTypeHashes() public view {
        VM.assertEq(token.TRANSFER_TYPEHASH(), _typeHash(Kind.Transfer));
        VM.assertEq(token.BURN_TYPEHASH(), _typeHash(Kind.Burn));
        VM.assertEq(bytes32(token.authorizeState.selector), bytes32(bytes4(0x728ad71e)));
    }
}
