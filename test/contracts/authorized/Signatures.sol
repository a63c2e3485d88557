// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {TestMoodyWallet} from "../fixtures/TestMoodyWallet.sol";
import {AuthorizedTest} from "../support/AuthorizedTest.sol";
import {VM} from "../support/Vm.sol";

abstract contract SignaturesBehaviour is AuthorizedTest {
    uint256 private constant CURVE_ORDER = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141;

    function testEveryFieldIsSigned() public {
        for (uint256 kind = 0; kind < KINDS; ++kind) {
            Terms memory terms = _terms();
            for (uint256 field = 0; field < 6; ++field) {
                if (Kind(kind) == Kind.Burn && field == 1) continue;
                bytes memory other = abi.encode(terms);
                other[field * 32 + 31] ^= 0x01;
                bytes memory signature = _sign(HOLDER_KEY, Kind(kind), abi.decode(other, (Terms)));
                _refuse(_call(Kind(kind), terms, signature), _badSignature(holder));
            }
        }
    }

    function testRefusesAStrangerAHighSAndAnotherChain() public {
        for (uint256 i = 0; i < KINDS; ++i) {
            (Kind kind, Terms memory terms) = (Kind(i), _terms());
            _refuse(_call(kind, terms, _sign(STRANGER_KEY, kind, terms)), _badSignature(holder));
            bytes memory signature = _sign(HOLDER_KEY, kind, terms);
            (bytes32 r, uint256 s) = abi.decode(signature, (bytes32, uint256));
            bytes memory twin = abi.encodePacked(r, CURVE_ORDER - s, uint8(55) - uint8(signature[64]));
            _refuse(_call(kind, terms, twin), _badSignature(holder));
            VM.chainId(100 + i);
            _refuse(_call(kind, terms, signature), _badSignature(holder));
        }
    }

    function testNobodySignsForTheZeroAddress() public {
        Terms memory terms = _terms();
        (terms.from, terms.value) = (address(0), 0);
        for (uint256 i = 0; i < KINDS; ++i) _refuse(_call(Kind(i), terms, new bytes(65)), _badSignature(address(0)));
    }

    function testFuzzRefusesAnyOtherBytes(bytes memory signature) public {
        _refuse(_call(Kind.Transfer, _terms(), signature), _badSignature(holder));
    }

    function testAContractWalletSignsEveryKind() public {
        address wallet = address(new TestMoodyWallet(holder));
        VM.prank(holder);
        token.transfer(wallet, KINDS * 1 ether);
        for (uint256 i = 0; i < KINDS; ++i) {
            (Kind kind, Terms memory terms) = (Kind(i), _terms());
            terms.from = wallet;
            _refuse(_call(kind, terms, _sign(STRANGER_KEY, kind, terms)), _badSignature(wallet));
            _submit(_signed(kind, terms));
        }
        VM.assertEq(token.balanceOf(wallet), 0);
    }

    /// @dev As under EIP-7702: the holder has both a key and code, and this code accepts no signature.
    function testAHolderWithCodeStillSignsWithItsKey() public {
        VM.etch(holder, address(new TestMoodyWallet(address(0))).code);
        for (uint256 kind = 0; kind < KINDS; ++kind) _submit(_signed(Kind(kind), _terms()));
        VM.assertEq(token.balanceOf(holder), FUNDS - KINDS * 1 ether);
    }
}
